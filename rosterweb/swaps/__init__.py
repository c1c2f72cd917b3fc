"""Nurses exchange published shifts and claim open ones, with the head nurse's approval."""
