from app.report.run.keys import RUN_RESULT as RUN_RESULT  # TEMPORARY
from app.report.system.keys import SYSTEM_RESULT as SYSTEM_RESULT  # TEMPORARY
