"""Why a ward cannot be staffed, and who could fill a place."""
