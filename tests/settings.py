import atexit
import os
import shutil
import tempfile

# Tests never touch a real installation's data.
os.environ["ROSTERWEB_DATA_DIR"] = tempfile.mkdtemp(prefix="rosterweb-test-")
atexit.register(shutil.rmtree, os.environ["ROSTERWEB_DATA_DIR"], ignore_errors=True)

from rosterweb.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
