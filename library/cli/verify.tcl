# minlob verify: checks a stored result against its graph.

namespace eval ::minlob::cli {
    variable verdicts {
        optimal "the solution is valid, and it is proven that none is better"
        feasible "the solution is valid; nothing in the result proves it optimal"
        none "it is confirmed that there is no solution"
        unknown "the result holds no claim that can be confirmed without a solver"
    }

    proc Subject {request result} {
        if {[lookup $result problem] ne "indexes"} {
            return [readGraph $request]
        }
        need cli/indexes
        readColumnSets $request
    }

    # The checker decides how the graph is read, never the result; but the result may know why the
    # two do not fit.
    proc ReadingHint {request result} {
        set used [lookup $result reading]
        if {[catch {dict size $used}]} {
            return
        }
        set missing {}
        dict for {name value} $used {
            if {![dict exists $request reading -$name]} {
                lappend missing -$name $value
            }
        }
        if {[llength $missing]} {
            warn [respell "the result was computed on a graph read with $missing: give the same"]
        }
    }

    proc verify {request} {
        variable verdicts
        lassign [dict get $request operands] graphFile resultFile
        if {$graphFile eq "-" && $resultFile eq "-"} {
            fail USAGE "only one of FILE and RESULT.json can be standard input"
        }
        set result [readResult $resultFile]
        set request [withWeightsFor $request [lookup $result options]]
        set subject [Subject $request $result]
        try {
            set verdict [minlob::verify $subject $result {*}[dict get $request solving]]
            set reason [dict get $verdicts $verdict]
        } trap {MINLOB INVALID} reason {
            set verdict invalid
            ReadingHint $request $result
        }
        withOutput $request channel {
            if {[wantsJson $request]} {
                writejson $channel [dict create problem verify status $verdict reason $reason] {}
            } else {
                puts $channel "$verdict: [printable $reason]"
            }
        }
        expr {$verdict eq "invalid"}
    }
}
