#!/bin/sh
# seed.sh EXTENSION FOLDER: fills the folder with the first inputs for one reader.
set -eu
extension=$1 folder=$2

# Data goes with its model, after a form feed.
add_data() {
    { cat "$1"; printf '\f'; cat "$2"; } > "$folder/$(basename "$1")"
}

mkdir -p "$folder"
case $extension in
mzn) cp models/*.mzn tests/fuzz/seeds/*.mzn "$folder" ;;
fzn) cp tests/fuzz/seeds/*.fzn "$folder" ;;
*)
    add_data "tests/fuzz/seeds/parameters.$extension" tests/fuzz/seeds/parameters.mzn
    for data in models/data/*."$extension"; do
        add_data "$data" "$(grep -lF "data/$(basename "$data")" models/*.mzn | head -n 1)"
    done
    ;;
esac
