# Fills in a template: substitute.tcl TEMPLATE ?NAME VALUE ...?
# A NAME that ends in a colon takes two paths, and stands for the way from the first to the second.

proc relative {from to} {
    set from [file split [file normalize $from]]
    set to [file split [file normalize $to]]
    while {[llength $from] && [lindex $from 0] eq [lindex $to 0]} {
        set from [lrange $from 1 end]
        set to [lrange $to 1 end]
    }
    file join . {*}[lrepeat [llength $from] ..] {*}$to
}

set words [lassign $argv template]
set map {}
while {[llength $words]} {
    set words [lassign $words name value]
    if {[string match *: $name]} {
        set words [lassign $words target]
        set value [relative $value $target]
    }
    lappend map @[string trimright $name :]@ $value
}
set channel [open $template]
puts -nonewline [string map $map [read $channel]]
