#!/usr/bin/env bash
# Builds one row of Table 2, and Figure 2, on an emulated ARM processor, and compares the results
# with the committed ones. It needs Debian 12 on x86-64 and uv, and installs nothing system-wide.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
for program in apt-get dpkg uv; do
    command -v "$program" >/dev/null || { echo "error: $program is not on the PATH" >&2; exit 2; }
done
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Unpacks Debian's packages for an architecture, with their dependencies, into a folder of its name.
unpack() {
    local architecture=$1 own=$work/apt-$1
    shift
    mkdir -p "$own"/{lists,archives}/partial
    touch "$own/status"
    local apt=(apt-get -qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
        -o "Dir::State=$own" -o "Dir::State::status=$own/status" -o "Dir::Cache=$own"
        -o Debug::NoLocking=1 -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" update
    "${apt[@]}" install --yes --download-only --no-install-recommends "$@"
    for package in "$own"/archives/*.deb; do dpkg -x "$package" "$architecture"; done
}
unpack arm64 python3.11 libstdc++6 libgomp1
unpack amd64 qemu-user-static
uv pip install --quiet --no-deps --target libraries --python-version 3.11 \
    --python-platform aarch64-manylinux_2_28 --requirement "$root/requirements-paper.txt"

# With -0, Python takes this wrapper for its own executable, and starts its workers through it.
cat >python <<WRAPPER
#!/bin/sh
export PYTHONHOME="$work/arm64/usr" PYTHONPATH="$work/libraries"
unset PYTHONDONTWRITEBYTECODE OPENBLAS_CORETYPE NUMBA_CACHE_DIR
exec "$work/amd64/usr/bin/qemu-aarch64-static" -L "$work/arm64" -0 "$work/python" \\
    "$work/arm64/usr/bin/python3.11" "\$@"
WRAPPER
chmod +x python
./python -c 'import platform; print("The processor is", platform.machine())'

echo '{protocols: [as_published], paper: {table2: {breakpoints: [1]}, figure2: {}}}' >small.yaml
./python -m snakemake table2 figure2 --snakefile "$root/Snakefile" --configfile small.yaml | tee last
for file in paper_figures/as_published/figure2.*; do
    cmp -s "$file" "$root/$file" && echo "The same bytes: $file" || echo "Other bytes: $file"
done
grep -Eq '^Compared with the committed results: (identical|within)' last
