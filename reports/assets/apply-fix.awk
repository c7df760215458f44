# Prints a program with the migration lint's suggestions applied, as `cargo fix --edition` would.
#
#     rustc FILE --edition 2018 --error-format=json 2>&1 | LC_ALL=C awk -f apply-fix.awk FILE -

FNR == 1 { inputs++ }
inputs == 1 { text = text $0 "\n"; next }

/"code": ?"rust_2021_incompatible_closure_captures"/ {
    count = split($0, spans, /"byte_start": ?/)
    for (i = 2; i <= count; i++) {
        if (!match(spans[i], /"suggested_replacement": ?"([^"\\]|\\.)*"/)) continue
        fix = substr(spans[i], RSTART, RLENGTH - 1)
        sub(/^"suggested_replacement": ?"/, "", fix)
        match(spans[i], /"byte_end": ?[0-9]+/)
        end = substr(spans[i], RSTART + 11, RLENGTH - 11)
        fixes[spans[i] + 0] = unescaped(fix)
        ends[spans[i] + 0] = end + 0
    }
}

END {
    size = length(text)
    for (at = 0; at < size; at++) {
        if (at in fixes) {
            printf "%s", fixes[at]
            if (ends[at] > at) { at = ends[at] - 1; continue }
        }
        printf "%s", substr(text, at + 1, 1)
    }
}

function unescaped(json,    plain, at, letter) {
    for (at = 1; at <= length(json); at++) {
        letter = substr(json, at, 1)
        if (letter == "\\") {
            letter = substr(json, ++at, 1)
            letter = letter == "n" ? "\n" : letter == "t" ? "\t" : letter
        }
        plain = plain letter
    }
    return plain
}
