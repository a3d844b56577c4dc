# minlob convert: from one graph format to another.

namespace eval ::minlob::cli {
    proc convert {request} {
        set target [lindex [dict get $request operands] 1]
        set options [dict filter [dict get $request own] key -format -escape]
        set format [lookup $options -format]
        set named [formatof $target]
        if {$format ne "" && $named ni [list {} edgelist $format]} {
            fail USAGE "--format $format names the format to write, but \"$target\" reads as\
                $named: for the input's format use --input-format"
        }
        [readGraph $request] write [literalPath $target] {*}$options
        return 0
    }
}
