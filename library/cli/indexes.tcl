# minlob indexes: column sets from a file.

namespace eval ::minlob::cli {
    proc readColumnSets {request} {
        set bytes [readBytes [lindex [dict get $request operands] 0]]
        set encoding [lookup [dict get $request reading] -encoding]
        lassign [minlob::internal::columnsets $bytes $encoding] sets warnings
        foreach warning $warnings {
            warn "warning: [respell $warning]"
        }
        return $sets
    }

    proc indexes {request} {
        set sets [readColumnSets $request]
        set result [withProgress $request solved $sets]
        if {[wantsJson $request] || ![dict exists $result statements]} {
            report $request $result
            return 0
        }
        withOutput $request channel {
            foreach statement [dict get $result statements] {
                puts $channel $statement
            }
        }
        return 0
    }
}
