from app.inputs.reading.numeric import both_settings as both_settings  # TEMPORARY
