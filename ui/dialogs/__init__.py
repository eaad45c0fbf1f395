"""The one form of parameters, which the algorithms' dialogs and the study's both show."""
