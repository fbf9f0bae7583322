from app.service.run.request import Crest as Crest  # TEMPORARY
