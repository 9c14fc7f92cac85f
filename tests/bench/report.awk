# Reads `instance solver seconds verdict value` lines, csolve's first and an empty line after each
# instance, and prints a row for each instance and the geometric mean of the speed-ups.
# A run that does not finish counts as twice the limit, and in the mean no instance counts for more
# than a factor of 20. Exits with 1 if finished runs disagree.

function finished(verdict) {
    return verdict != "open" && verdict != "error"
}

NF > 0 {
    cost = finished($4) ? $3 : 2 * limit
    cell = finished($4) ? sprintf("%.2fs", $3) : $4 == "error" ? "error" : "(" $5 ")"
    row = (row ? row : sprintf("%-36s", $1)) sprintf("  %s %9s", $2, cell)
    if (finished($4) && answer != "" && answer != $4 " " $5) disagree = failed = 1
    if (finished($4)) answer = $4 " " $5

    if ($2 == "csolve") ours = cost
    else if (!best || cost < best) best = cost
}

NF == 0 {
    if (best && answer != "") {
        row = row sprintf("  %7.2fx", best / ours)
        ratio = best / ours
        sum += log(ratio > 20 ? 20 : ratio < 1 / 20 ? 1 / 20 : ratio)
        count++
    }
    print row (disagree ? "  THE ANSWERS DIFFER" : "")
    fflush()
    row = answer = ""
    best = disagree = 0
}

END {
    if (count) printf "speed-up over the faster peer on each of %d: %.2fx\n", count, exp(sum / count)
    exit failed
}
