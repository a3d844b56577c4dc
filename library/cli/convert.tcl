# minlob convert: from one graph format to another.

namespace eval ::minlob::cli {
    proc convert {request} {
        set target [lindex [dict get $request operands] 1]
        set options [dict filter [dict get $request own] key -format -escape]
        set format [lookup $options -format]
        set named [lookup {
            .csv csv .dot dot .gv dot .gml gml .graphml graphml .net pajek
        } [file extension [regsub {\.gz$} [string tolower $target] {}]] $format]
        if {$format ne "" && $format ne $named} {
            fail USAGE "--format $format names the format to write, but \"$target\" reads as\
                $named: for the input's format use --input-format"
        }
        [readGraph $request] write [literalPath $target] {*}$options
        return 0
    }
}
