from app.inputs.parts import checked_flow as checked_flow  # TEMPORARY
