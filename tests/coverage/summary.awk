# Sums gcov's listings by folder, and writes the lines that never ran to the file `missed`.
# A header is listed once for each file that includes it; its line counts if it ran in any.
BEGIN { FS = ":" }

$2 == 0 && $3 == "Source" { file = $4 }

file ~ /^(src|grammar)\// && $1 ~ /[0-9#=]/ && $2 > 0 {
    place = file ":" ($2 + 0)
    ran[place] += $1 ~ /[0-9]/
    text[place] = substr($0, length($1 $2) + 3)
}

function report(name, covered, all, command) {
    printf "%-18s %5.1f%% of %5d lines\n", name, 100 * covered / all, all | command
}

END {
    for (place in ran) {
        split(place, parts, "/")
        folder = parts[1] == "src" ? "src/" parts[2] : "grammar"
        lines[folder]++
        covered[folder] += ran[place] > 0
        if (!ran[place]) print place ":" text[place] | ("sort -t: -k1,1 -k2,2n > " missed)
    }
    for (folder in lines) {
        report(folder, covered[folder], lines[folder], "sort")
        if (folder != "grammar") { all_covered += covered[folder]; all_lines += lines[folder] }
    }
    close("sort")
    report("src", all_covered, all_lines, "cat")
}
