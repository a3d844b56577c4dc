# The fewest vehicles that can run a timetable. A vehicle's day is a path through the trips.
package require minlob

# Each trip: where and when it leaves, where and when it arrives.
set trips {
    T1 {Harbour 06:00 Airport 06:50}
    T2 {Station 06:10 Harbour 06:40}
    T3 {Airport 06:30 Station 07:10}
    T4 {Harbour 07:00 Station 07:30}
    T5 {Airport 07:05 Harbour 07:55}
    T6 {Harbour 07:45 Airport 08:35}
    T7 {Station 07:50 Airport 08:30}
    T8 {Station 08:30 Harbour 09:00}
}
set turnaround 10
set emptyRun 25

proc minutes {time} {
    scan $time %d:%d hours minutes
    expr {60 * $hours + $minutes}
}

set g [minlob::graph create -nodes [dict keys $trips]]
dict for {first earlier} $trips {
    lassign $earlier - - place arrival
    dict for {second later} $trips {
        lassign $later origin departure
        set needed [expr {$origin eq $place ? $turnaround : $turnaround + $emptyRun}]
        if {[minutes $arrival] + $needed <= [minutes $departure]} {
            $g arc insert $first $second
        }
    }
}

set result [minlob::pathcover $g]
puts "[dict get $result count] vehicles ([minlob::verify $g $result])"
foreach day [dict get $result paths] {
    puts "  [join $day {, }]"
}
$g destroy
