# minlob draw: a picture of a stored result, or of a fresh one.

namespace eval ::minlob::cli {
    proc SolveForPicture {request graph} {
        set defaults {-forest 1 -timelimit 10}
        minlob::solve $graph {*}[dict merge $defaults [dict get $request solving]]
    }

    proc PictureFormat {request} {
        set file [outputFile $request]
        set extension [string tolower [file extension $file]]
        if {$extension in {.png .pdf .jpg .jpeg .gif .eps .ps}} {
            fail USAGE "cannot draw \"$file\": name a .svg or .dot file, and convert that with\
                rsvg-convert or Graphviz"
        }
        lookup [dict get $request own] -format [expr {$extension in {.dot .gv} ? "dot" : "svg"}]
    }

    proc draw {request} {
        set format [PictureFormat $request]
        if {[llength [dict get $request operands]] > 1} {
            foreach option [dict keys [dict get $request solving]] {
                warn "warning: -$option has no effect on a stored result"
            }
            set result [readResult [lindex [dict get $request operands] 1]]
            set graph [readGraph [withWeightsFor $request [lookup $result options]]]
        } else {
            set graph [readGraph $request]
            set result [withProgress $request SolveForPicture $graph]
        }
        set picture [minlob::draw $graph $result -format $format]
        withOutput $request channel {
            puts -nonewline $channel $picture
        }
        return 0
    }
}
