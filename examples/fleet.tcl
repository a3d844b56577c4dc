# The fewest vehicles that can run a timetable, and among those plans the least empty driving.
# A vehicle's day is a path through the trips. Usage: tclsh fleet.tcl ?timetable.csv?
package require minlob

set turnaround 10

# The minutes that an empty vehicle needs between two places, either way.
set emptyRuns {{Airport Harbour} 30 {Airport Station} 25 {Harbour Station} 15}

proc emptyRun {from to} {
    expr {$from eq $to ? 0 : [dict get $::emptyRuns [lsort [list $from $to]]]}
}

proc minutes {time} {
    scan $time %d:%d hours minutes
    expr {60 * $hours + $minutes}
}

# A dict from each trip to where and when it leaves, and where and when it arrives.
proc readTrips {path} {
    set channel [open $path]
    set rows [lrange [split [string trim [read $channel]] \n] 1 end]
    close $channel
    concat {*}[lmap row $rows {
        set details [lassign [split $row ,] trip]
        list $trip $details
    }]
}

set trips [readTrips [lindex [list {*}$argv [file join [file dirname $argv0] timetable.csv]] 0]]

# An arc says that one vehicle can run both trips, and weighs the empty minutes between them.
set g [minlob::graph create -nodes [dict keys $trips]]
dict for {first earlier} $trips {
    lassign $earlier - - place arrival
    dict for {second later} $trips {
        lassign $later origin departure
        set empty [emptyRun $place $origin]
        if {[minutes $arrival] + $turnaround + $empty <= [minutes $departure]} {
            $g arc insert $first $second $empty
        }
    }
}

set result [minlob::pathcover $g -cheapest 1]
dict with result {}
puts "$count vehicles, $cost minutes of empty driving ([minlob::verify $g $result])"
foreach day $paths {
    puts "  [join $day {, }]"
}
$g destroy
