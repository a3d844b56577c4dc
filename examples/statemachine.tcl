# The fewest test runs that take every transition of a state machine. The transitions are the nodes,
# so that walks which cover the nodes cover the transitions.
package require minlob

# Each transition: the state that it leaves, and the one that it enters.
set transitions {
    open {new cart}
    add {cart cart}
    checkout {cart payment}
    decline {payment cart}
    abandon {cart closed}
    pay {payment paid}
    ship {paid shipped}
    refund {paid closed}
    deliver {shipped closed}
    lose {shipped paid}
}

set g [minlob::graph create -nodes [dict keys $transitions]]
dict for {first earlier} $transitions {
    dict for {second later} $transitions {
        if {[lindex $earlier 1] eq [lindex $later 0]} {
            $g arc insert $first $second
        }
    }
}

# A walk may begin anywhere, but a test must begin with `open`: these are the shortest ways in.
set prelude {open {}}
for {set i 0} {$i < [dict size $prelude]} {incr i} {
    set step [lindex [dict keys $prelude] $i]
    foreach next [$g successors $step] {
        if {![dict exists $prelude $next]} {
            dict set prelude $next [list {*}[dict get $prelude $step] $step]
        }
    }
}

set result [minlob::pathcover $g -mode walks]
puts "[dict get $result count] test runs ([minlob::verify $g $result])"
foreach walk [dict get $result paths] {
    puts "  [concat [dict get $prelude [lindex $walk 0]] $walk]"
}
puts "No run can take two of these: [dict get $result antichain]"
$g destroy
