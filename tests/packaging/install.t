# make install, uninstall, dist and deb, and the manuals.
. tests/support/tap.bash

echo 'var 1..3: x; var 1..2: y; constraint all_different([x, y, 1]);' > m.mzn
answer=$'x = 3;\ny = 2;\n----------'
version=$("$project/build/csolve" --version | cut -d' ' -f2)

make_project install DESTDIR="$scratch/a stage" PREFIX=/opt/csolve
root="a stage/opt/csolve"
is "the installed program runs by itself" "$("$root/bin/csolve" m.mzn)" "$answer"
is "the manuals are installed and well formed" \
    "$(mandoc -T lint -W warning "$root"/share/man/man{1/csolve.1,7/*.7} 2>&1)" ""

make_project uninstall DESTDIR="$scratch/a stage" PREFIX=/opt/csolve
is "uninstall leaves no file" "$(find "a stage" -type f)" ""

make_project deb
quietly dpkg-deb --extract "$project/build/csolve_${version}_$(dpkg --print-architecture).deb" deb
is "the packaged program runs" "$(deb/usr/bin/csolve m.mzn)" "$answer"

make_project dist
quietly tar -xzf "$project/build/csolve-$version.tar.gz"
mkdir absent
ln -s /bin/false absent/re2c
ln -s /bin/false absent/lemon
PATH=$scratch/absent:$PATH quietly "${MAKE:-make}" -C "csolve-$version" install CFLAGS=-O0 \
    PREFIX="$scratch/from-tarball"
rm -r "csolve-$version"
is "the tarball builds without re2c and Lemon" "$(from-tarball/bin/csolve m.mzn)" "$answer"
