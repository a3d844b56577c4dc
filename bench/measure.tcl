# measure.tcl FILE COMMAND ?ARGUMENT ...? times one minlob command on the graph in FILE, verifies
# the result, and prints the figures as JSON. The command "read" only reads; for "indexes", FILE
# has a column set on each line.

package require minlob

proc contents {path} {
    set channel [open $path]
    try {
        read $channel
    } finally {
        close $channel
    }
}

proc timed {variable script} {
    upvar 1 $variable result
    set began [clock microseconds]
    set result [uplevel 1 $script]
    expr {([clock microseconds] - $began) / 1e6}
}

proc peakMegabytes {} {
    regexp {VmHWM:\s*(\d+)} [contents /proc/self/status] -> kibibytes
    expr {$kibibytes * 1024e-6}
}

proc quoted {text} {
    return "\"[regsub -all {[^ -~]|[\\\"]} $text {'}]\""
}

proc resultFigures {command input result} {
    if {$command eq "kernel"} {
        set figures [dict create status [quoted [dict get $result answer]]]
        if {[dict exists $result graph]} {
            dict set figures value [[dict get $result graph] order]
        }
        return $figures
    }
    set figures [dict create status [quoted [dict get $result status]]]
    dict set figures solver_seconds [dict get $result seconds]
    set keys {solve leaves pathcover count indexes count outtree internal}
    if {[dict exists $keys $command] && [dict get $result status] ne "none"} {
        dict set figures value [dict get $result [dict get $keys $command]]
        dict set figures bound [dict get $result bound]
    }
    dict set figures verdict [quoted [minlob::verify $input $result]]
}

proc measure {path command args} {
    if {$command eq "indexes"} {
        set input [split [string trim [contents $path]] \n]
    } else {
        dict set figures read_seconds [timed input {minlob::graph read $path}]
        dict set figures nodes [$input order]
        dict set figures arcs [$input size]
    }
    if {$command eq "read"} {
        return [dict replace $figures status {"optimal"} seconds [dict get $figures read_seconds]]
    }
    dict set figures seconds [timed result {minlob::$command $input {*}$args}]
    set figures [dict merge $figures [resultFigures $command $input $result]]
    dict set figures megabytes [peakMegabytes]
}

try {
    set figures [measure {*}$argv]
} trap {MINLOB LIMIT} {} {
    set figures [dict create status [quoted stopped]]
} on error message {
    set figures [dict create status [quoted failed] fault [quoted $message]]
}
puts "{[join [lmap {key value} $figures {string cat [quoted $key] : $value}] ,]}"
