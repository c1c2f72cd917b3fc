"""The Second International Nurse Rostering Competition (Ceschia et al., 2015), in text format."""
