# What the scripts for other platforms share. Each is called with this machine's Python, and then pytest's arguments.
# The build, the other platform's Python and its libraries go into build/PLATFORM.
set -euo pipefail
cd "$(dirname "$0")/../.."
python=$1
shift
folder=$PWD/build/$(basename "$0")
mkdir -p "$folder"

# fetch_libraries VERSION PIP_ARGUMENTS: all that lpcli needs but PyMetis, which has wheels for neither platform.
fetch_libraries() {
    [ -d "$folder/libraries" ] || "$python" -c 'import tomllib; needs = tomllib.load(open("pyproject.toml", "rb"))
print(*(need for need in needs["project"]["dependencies"] if not need.startswith("pymetis")), sep="\n")' |
        "$python" -m pip install --quiet --disable-pip-version-check --no-compile --target "$folder/libraries" \
            --only-binary :all: --requirement /dev/stdin pytest hypothesis --python-version "$@"
}

# Compile with the CC, LDSHARED and CFLAGS that the caller sets.
cross_compile() {
    SETUPTOOLS_EXT_SUFFIX=$1 "$python" setup.py --quiet build --build-lib "$folder/lib" --build-temp "$folder/objects"
}

# Each script defines `run`, which starts the other platform's Python.
run_tests() {
    run -c 'import platform, lpcli.system.thread_pool as kernel; print(platform.platform(), kernel.__file__)
assert not kernel.__file__.endswith(".py")'
    run -m pytest -p no:cacheprovider "$@"
}
