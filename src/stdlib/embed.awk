# Writes the library's files as C for src/syntax/library.c: their text, and a sorted index from
# each name to the items that declare it. An item starts in column 0; its other lines are indented.
# Run it with LC_ALL=C, so that lengths are in bytes.

function quoted(text,    result, i, c) {
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        result = result (c == "\\" || c == "\"" || c == "?" ? "\\" : "") c
    }
    return result
}

# What follows the type in `TYPE: name ...`. A record type has colons of its own.
function after_type(text,    depth, i, c) {
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        depth += (c == "(") - (c == ")")
        if (c == ":" && depth == 0) break
    }
    return substr(text, i + 1)
}

function finish_item(    name) {
    if (item == "") return
    if (!sub(/^(predicate|test|annotation) /, "", item)) item = after_type(item)
    sub(/^ +/, "", item)
    if (!match(item, /^('[^']+'|[A-Za-z_][A-Za-z0-9_]*)/)) {
        print item_place ": cannot find the name of this item" | "cat >&2"
        failed = 1
    }
    name = substr(item, 1, RLENGTH)
    gsub(/'/, "", name)
    entries[entry_count++] = sprintf("{\"%s\", %4d, %7d},", quoted(name), item_file, item_offset)
    item = ""
}

BEGIN { print "static const char library_text[] =" }

FNR == 1 {
    finish_item()
    if (file_count > 0) {
        print "\"\\0\""
        size++
    }
    path = FILENAME
    sub(/^src\//, "", path)
    paths[file_count + 0] = path
    starts[file_count++] = size + 0
}

/^[A-Za-z]/ {
    finish_item()
    item_place = FILENAME ":" FNR
    item_file = file_count - 1
    item_offset = size - starts[item_file]
    item = $0
}

/^ / && item != "" { item = item $0 }

{
    print "\"" quoted($0) "\\n\""
    size += length($0) + 1
    lengths[file_count - 1] = size - starts[file_count - 1]
}

END {
    finish_item()
    print ";\n\nstatic const EmbeddedFile embedded_files[] = {"
    for (i = 0; i < file_count; i++)
        printf "{\"%s\", %d, %d},\n", quoted(paths[i]), starts[i], lengths[i]
    print "};\n\nstatic const LibraryEntry entries[] = {"
    fflush()
    for (i = 0; i < entry_count; i++) print entries[i] | "sort"
    close("sort")
    print "};"
    exit failed
}
