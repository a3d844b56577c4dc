# A second checker of certificates, in plain Tcl, which follows doc/certificates.md section by
# section. It is written to be read, and is slow. Run as a program, it has minlob solve a problem,
# and says what bound the certificate proves:
#
#     tclsh check-proof.tcl graph.txt hampath -cycle 1

namespace eval proof {}

proc proof::need {condition reason} {
    if {![uplevel 1 [list expr $condition]]} {
        throw {PROOF INVALID} $reason
    }
}

proc proof::get {dict key {default {}}} {
    if {[dict exists $dict $key]} {
        return [dict get $dict $key]
    }
    return $default
}

proc proof::whole {number} {
    need {[regexp {^-?(0|[1-9][0-9]*)$} $number]} "\"$number\" is no integer"
    return $number
}

proc proof::pairs {flat} {
    need {[llength $flat] % 2 == 0} "an arc has no head"
    lmap {tail head} $flat {list $tail $head}
}

# Both map each node to a list of nodes.
proc proof::adjacency {nodes arcs} {
    set successors [set predecessors [concat {*}[lmap v $nodes {list $v {}}]]]
    foreach arc $arcs {
        lassign $arc u v
        dict lappend successors $u $v
        dict lappend predecessors $v $u
    }
    list $successors $predecessors
}

# As the keys of a dict.
proc proof::reach {next starts} {
    set seen {}
    for {set i 0} {$i < [llength $starts]} {incr i} {
        set v [lindex $starts $i]
        need {[dict exists $next $v]} "\"$v\" is no node"
        if {![dict exists $seen $v]} {
            dict set seen $v 1
            lappend starts {*}[dict get $next $v]
        }
    }
    return $seen
}

# Maps each node of a source component to the list of that component's nodes.
proc proof::sources {successors predecessors} {
    set sources {}
    set done {}
    foreach v [dict keys $successors] {
        if {![dict exists $done $v]} {
            set below [reach $successors [list $v]]
            set above [dict keys [reach $predecessors [list $v]]]
            set done [dict merge $done $below]
            if {
                [dict size $below] - [dict size [dict remove $below {*}$above]] ==
                [llength $above]
            } {
                foreach member $above {
                    dict set sources $member $above
                }
            }
        }
    }
    return $sources
}

# One check of one certificate. A row is a list of its coefficients by variable, its limit, and
# whether it is an equation. The instance is a dict: `nodes`, `arcs` (pairs), `type` (trees, paths
# or closed), and perhaps `root`, `required` (pairs), and `costs` (by pair), `price` and `most`.
oo::class create proof::Check {
    variable instance nodes successors predecessors sources usable isTrees isWhole
    variable rows cases fixed conflict

    constructor {given} {
        namespace path [list {*}[namespace path] ::proof ::tcl::mathfunc]
        set instance $given
        set nodes [dict get $instance nodes]
        lassign [adjacency $nodes [dict get $instance arcs]] successors predecessors
        set isTrees [expr {[dict get $instance type] eq "trees"}]
        set isWhole [expr {$isTrees && [dict exists $instance costs]}]
        set sources [expr {$isTrees ? [sources $successors $predecessors] : {}}]
        lassign {{} {} {} {} 0} usable rows cases fixed conflict
        foreach arc [dict get $instance arcs] {
            dict set usable [list x {*}$arc] 1
        }
        foreach v $nodes {
            foreach {kind exists} [list root $isTrees leaf $isWhole] {
                if {$exists} {
                    dict set usable [list $kind $v] 1
                }
            }
        }
    }

    # Variables

    method Out {u} {
        need {[dict exists $successors $u]} "\"$u\" is no node"
        lmap v [dict get $successors $u] {list x $u $v}
    }

    method In {v} {
        need {[dict exists $predecessors $v]} "\"$v\" is no node"
        lmap u [dict get $predecessors $v] {list x $u $v}
    }

    method Drop {variables {spared {}}} {
        foreach variable $variables {
            if {$variable ne $spared && [dict exists $usable $variable]} {
                dict set usable $variable 0
            }
        }
    }

    method IsRequired {variable} {
        expr {[lrange $variable 1 2] in [get $instance required]}
    }

    method DropByInstance {} {
        foreach arc [get $instance required] {
            lassign $arc u v
            my Drop [list [list root $v] {*}[my In $v]] [list x $u $v]
            if {!$isTrees} {
                my Drop [my Out $u] [list x $u $v]
            }
        }
        set left [sources {*}[adjacency $nodes [lmap arc [dict get $instance arcs] {
            expr {[dict get $usable [list x {*}$arc]] ? $arc : [continue]}
        }]]]
        foreach v $nodes {
            if {![dict exists $left $v]} {
                my Drop [list [list root $v]]
            }
            if {![dict exists $sources $v] || ([my IsRooted $v] && $v ne [get $instance root])} {
                my Drop [list [list root $v]]
            }
        }
    }

    method IsRooted {v} {
        expr {[dict exists $instance root] && [dict get $instance root] in [get $sources $v]}
    }

    method DropByAnchors {anchors} {
        set anchored {}
        foreach anchor $anchors {
            set component [get $sources [lindex $anchor 0]]
            need {$anchor ne {} && $component ne {} && $component ni $anchored &&
                ![my IsRooted [lindex $anchor 0]]} "an anchor has no source component of its own"
            lappend anchored $component
            set outside {}
            foreach v $anchor {
                need {$v in $component} "an anchor leaves its component"
                foreach w [concat [dict get $successors $v] [dict get $predecessors $v]] {
                    if {$w ni $anchor} {
                        need {$w in $component} "an anchor has a neighbour in another component"
                        dict set outside $w 1
                    }
                }
            }
            need {[dict size $outside] <= 1} "an anchor has two neighbours"
            foreach v $component {
                foreach u [dict get $predecessors $v] {
                    set costs [get $instance costs]
                    need {$u in [dict get $successors $v] && ![my IsRequired [list x $u $v]] &&
                        [get $costs [list $u $v]] eq [get $costs [list $v $u]]
                    } "an arc in an anchor's component cannot be turned round"
                }
                if {$v ni $anchor} {
                    my Drop [list [list root $v]]
                }
            }
        }
    }

    method DropByDominators {dominated dominators} {
        need {[llength $dominated] == [llength $dominators]} "the dominators do not match"
        set parents [concat {*}[lmap v $dominated u $dominators {list $v $u}]]
        foreach u $nodes {
            need {![dict exists $parents $u] || ![dict get $usable [list root $u]]
            } "a usable root has a dominator"
            set line [list $u]
            while {[dict exists $parents [lindex $line end]]} {
                lappend line [dict get $parents [lindex $line end]]
                need {[lindex $line end] in $nodes && [llength $line] <= [llength $nodes]
                } "the dominators form no forest"
            }
            foreach v [dict get $successors $u] {
                need {![dict get $usable [list x $u $v]] || [get $parents $v $u] in $line
                } "an arc bypasses a dominator"
                if {$v in $line} {
                    my Drop [list [list x $u $v]]
                }
            }
        }
    }

    # Sums

    method Row {variables coefficient limit {isEquation 0}} {
        set terms {}
        foreach variable $variables {
            need {[dict exists $usable $variable]} "there is no variable \"$variable\""
            if {[dict get $usable $variable]} {
                dict set terms $variable $coefficient
            }
        }
        list $terms $limit $isEquation
    }

    method IsCycle {} {
        expr {[dict get $instance type] eq "closed" && [get $instance most] eq "0"}
    }

    method Axiom {key item} {
        switch $key {
            tails {
                if {$isWhole} {
                    return [my Row [list {*}[my Out $item] [list leaf $item]] -1 -1]
                }
                my Row [my Out $item] 1 1 [my IsCycle]
            }
            heads {
                set root [expr {$isTrees ? [list [list root $item]] : {}}]
                my Row [concat [my In $item] $root] 1 1 [expr {$isWhole || [my IsCycle]}]
            }
            roots {
                need {[dict exists $sources $item]} "\"$item\" is in no source component"
                my Row [lmap v [dict get $sources $item] {list root $v}] 1 1 1
            }
            uses {
                need {[dict exists $rows $item]} "row $item is not alive"
                dict get $rows $item
            }
            required {
                set arcs [list [list x {*}$item]]
                need {[my IsRequired [lindex $arcs 0]]} "an arc is not required"
                if {$isTrees && !$isWhole && [dict get $usable [lindex $arcs 0]]} {
                    set arcs [lmap arc [my Out [lindex $item 0]] {
                        expr {[my IsRequired $arc] ? $arc : [continue]}
                    }]
                }
                my Row $arcs -1 -1
            }
        }
    }

    method LeavesRow {} {
        need {[dict exists $instance costs]} "the leaves have no limit"
        if {$isTrees} {
            return [my Row [lmap v $nodes {list leaf $v}] 1 [dict get $instance most]]
        }
        my Row [lmap arc [dict get $instance arcs] {list x {*}$arc}] -1 \
            [expr {[dict get $instance most] - [llength $nodes]}]
    }

    # Items and their weights in turn.
    method Weighted {step key weightsKey} {
        set items [get $step $key]
        if {$key in {arcs required}} {
            set items [pairs $items]
        }
        set weights [get $step $weightsKey [lrepeat [llength $items] 1]]
        need {[llength $weights] == [llength $items]} "\"$weightsKey\" has the wrong length"
        concat {*}[lmap item $items weight $weights {list $item [whole $weight]}]
    }

    # Variables and their weights in turn.
    method Terms {step} {
        set terms {}
        foreach {key weightsKey kind} {
            arcs arcweights x  isroot isrootweights root
            isleaf isleafweights leaf  slacks slackweights slack
        } {
            foreach {item weight} [my Weighted $step $key $weightsKey] {
                lappend terms [expr {$kind eq "x" ? [list x {*}$item] : [list $kind $item]}] $weight
            }
        }
        return $terms
    }

    # Of rows and their weights in turn.
    method Total {weighted} {
        lassign {{} 0} terms limit
        foreach {row weight} $weighted {
            need {$weight >= 0 || [lindex $row 2]} "an inequality has a negative weight"
            dict for {variable coefficient} [lindex $row 0] {
                dict incr terms $variable [expr {$weight * $coefficient}]
            }
            incr limit [expr {$weight * [lindex $row 1]}]
        }
        list $terms $limit 0
    }

    method Sum {step} {
        set weighted {}
        foreach {key weightsKey} {
            tails tailweights  heads headweights  roots rootweights
            uses useweights  required requiredweights
        } {
            foreach {item weight} [my Weighted $step $key $weightsKey] {
                lappend weighted [my Axiom $key $item] $weight
            }
        }
        foreach {variable weight} [my Terms $step] {
            lappend weighted [my Row [list $variable] $weight [max $weight 0]] 1
        }
        if {[whole [get $step leavesweight 0]] != 0} {
            lappend weighted [my LeavesRow] [dict get $step leavesweight]
        }
        my Total $weighted
    }

    method Divisor {step} {
        need {[whole [get $step divisor 1]] > 0} "a divisor is not positive"
        get $step divisor 1
    }

    # Tcl's division rounds down.
    method Rounded {step} {
        lassign [my Sum $step] terms limit
        set divisor [my Divisor $step]
        list [dict map {_ value} $terms {expr {$value / $divisor}}] [expr {$limit / $divisor}] 0
    }

    # Steps

    method Cut {set} {
        need {$set ne {} && [llength [lsort -unique $set]] == [llength $set]} "a cut is no set"
        need {[dict get $instance type] ne "closed" || [llength $set] < [llength $nodes]
        } "a cut forbids the Hamiltonian cycle"
        set weighted [list {{} -1 0} 1]
        foreach v $set {
            set isEntered [expr {!$isTrees || $isWhole}]
            set inside {}
            foreach arc [my In $v] {
                if {[lindex $arc 1] in $set} {
                    lappend inside $arc
                } elseif {[dict get $usable $arc]} {
                    set isEntered 1
                }
            }
            if {$isEntered} {
                lappend weighted [my Row $inside 1 1] 1
            } else {
                lappend weighted [my Row [list [list root $v]] -1 0] 1
            }
        }
        my Total $weighted
    }

    # The limit, less the least value of the left side with these variables fixed.
    method Slack {row values} {
        lassign $row terms slack
        dict for {variable coefficient} $terms {
            incr slack [expr {-$coefficient * [get $values $variable [expr {$coefficient < 0}]]}]
        }
        return $slack
    }

    method Propagate {row} {
        set slack [my Slack $row $fixed]
        set conflict [expr {$conflict || $slack < 0}]
        dict for {variable coefficient} [lindex $row 0] {
            if {$slack >= 0 && abs($coefficient) > $slack && ![dict exists $fixed $variable]} {
                dict set fixed $variable [expr {$coefficient < 0}]
            }
        }
    }

    method Step-sum {i step} {
        dict set rows $i [my Rounded $step]
    }

    method Step-cut {i step} {
        dict set rows $i [my Cut [get $step cut]]
    }

    method Step-define {i step} {
        lassign [set row [my Rounded $step]] terms limit
        need {[my Slack $row {}] <= 1} "the slack of row $i may exceed 1"
        dict set usable [list slack $i] 1
        dict set rows $i [list [dict replace $terms [list slack $i] 1] $limit 1]
    }

    method Step-suppose {i step} {
        set weighted [list [list {} [whole [get $step limit 0]] 0] 1]
        foreach {variable weight} [my Terms $step] {
            lappend weighted [my Row [list $variable] $weight 0] 1
        }
        set row [my Total $weighted]
        lappend cases [list $row $rows $fixed $conflict]
        dict set rows $i $row
        my Propagate $row
    }

    method Step-propagate {i step} {
        if {![dict exists $step list]} {
            my Propagate [my Sum $step]
        }
        foreach position [get $step list] {
            my Propagate [my Axiom uses $position]
        }
    }

    method Step-conclude {i step} {
        my Step-propagate $i $step
        need {$conflict && [llength $cases] > 0} "row $i ends no case with a conflict"
        lassign [lindex $cases end] supposition rows fixed conflict
        set cases [lrange $cases 0 end-1]
        lassign $supposition terms limit
        set row [list [dict map {_ value} $terms {expr {-$value}}] [expr {-$limit - 1}] 0]
        dict set rows $i $row
        my Propagate $row
    }

    # The conclusion

    method Gain {variable} {
        set price [get $instance price 1]
        set cost [get [get $instance costs] [lrange $variable 1 2] 0]
        switch [lindex $variable 0] {
            x {expr {($isWhole ? 0 : $price) - $cost}}
            leaf {expr {-$price}}
            default {expr {0}}
        }
    }

    # A lower bound, or Inf if there is no solution.
    method bound {certificate} {
        need {[get $certificate kind] in {matching cuts} && [get $certificate version] in {1 2}
        } "the kind or the version is unknown"
        my DropByInstance
        if {[get $certificate anchors] ne {} || [get $certificate dominated] ne {}} {
            need {$isTrees} "only trees have anchors and dominators"
            my DropByAnchors [get $certificate anchors]
            my DropByDominators [get $certificate dominated] [get $certificate dominators]
        }
        set i -1
        foreach step [get $certificate rows] {
            set kind [get $step step [expr {[dict exists $step cut] ? "cut" : "sum"}]]
            need {$kind in {sum cut define suppose propagate conclude}} "a step is unknown"
            my Step-$kind [incr i] $step
        }
        need {$cases eq {}} "a case is left open"
        lassign [set last [my Sum $certificate]] terms limit
        if {$conflict || [my Slack $last {}] < 0} {
            return Inf
        }
        set divisor [my Divisor $certificate]
        dict for {variable isUsable} $usable {
            need {!$isUsable || [get $terms $variable 0] >= $divisor * [my Gain $variable]
            } "the last sum does not cover \"$variable\""
        }
        expr {($isWhole ? 0 : [llength $nodes] * [get $instance price 1]) - $limit / $divisor}
    }
}

# The same for a longest path, where the bound is one on the nodes that it leaves out. The instance
# has `between`, its usable nodes, and perhaps `from` and `to`.
oo::class create proof::PathCheck {
    superclass proof::Check
    variable instance nodes usable isUndirected

    constructor {given} {
        next $given
        set between [dict get $instance between]
        set isTwoWay {}
        foreach arc [dict get $instance arcs] {
            lassign $arc u v
            dict set usable [list x $u $v] [expr {$u in $between && $v in $between}]
            if {[dict get $usable [list x $u $v]]} {
                lappend isTwoWay [dict exists $usable [list x $v $u]]
            }
        }
        set isUndirected [expr {$isTwoWay ne {} && 0 ni $isTwoWay}]
        foreach v $nodes {
            dict set usable [list x $v $v] [expr {$v in $between}]
            dict set usable [list root $v] [expr {$v in $between && [get $instance from $v] eq $v}]
            dict set usable [list leaf $v] [expr {$v in $between && [get $instance to $v] eq $v}]
        }
    }

    method DropByInstance {} {}

    # Two opposite arcs share the variable of the one whose tail sorts first.
    method Row {variables args} {
        next [lmap variable $variables {
            if {$isUndirected && [lindex $variable 0] eq "x" && [get $usable $variable 0]} {
                set variable [list x {*}[lsort [lrange $variable 1 2]]]
            }
            set variable
        }] {*}$args
    }

    method Axiom {key v} {
        if {$key eq "roots"} {
            need {$v in $nodes} "\"$v\" is no node"
            return [my Row [lmap v $nodes {list root $v}] 1 1 1]
        } elseif {$key ni {tails heads}} {
            return [next $key $v]
        } elseif {$isUndirected} {
            set ways [list {*}[my Out $v] [list root $v] [list leaf $v]]
        } elseif {$key eq "tails"} {
            set ways [list {*}[my Out $v] [list leaf $v]]
        } else {
            set ways [list {*}[my In $v] [list root $v]]
        }
        set visit [my Row [list [list x $v $v]] -1 0]
        lreplace [my Total [list [my Row $ways 1 0] 1 $visit [expr {1 + $isUndirected}]]] 2 2 1
    }

    method LeavesRow {} {
        my Row [lmap v $nodes {list leaf $v}] 1 1 1
    }

    method Cut {set} {
        need {[llength [lsort -unique $set]] == [llength $set]} "a cut is no set"
        set inside [lmap arc [concat {*}[lmap v $set {my Out $v}]] {
            expr {[lindex $arc 2] in $set ? $arc : [continue]}
        }]
        set visits [lmap v [lrange $set 1 end] {list x $v $v}]
        my Total [list [my Row $inside 1 0] 1 [my Row $visits -1 0] 1]
    }

    method Gain {variable} {
        expr {[lindex $variable 0] eq "x" && [lindex $variable 1] eq [lindex $variable 2]}
    }
}

# What the certificate proves of the instance: -Inf if it is empty.
proc proof::bound {instance certificate} {
    if {[dict size $certificate] == 0} {
        return -Inf
    }
    set check [[expr {[dict exists $instance between] ? "PathCheck" : "Check"}] new $instance]
    try {
        $check bound $certificate
    } finally {
        $check destroy
    }
}

# Problems

# The most internal nodes of an out-tree, by a certificate of kind reach.
proc proof::boundByReach {instance certificate} {
    set nodes [dict get $instance nodes]
    lassign [adjacency $nodes [dict get $instance arcs]] successors predecessors
    lassign {0 {}} most provided
    set lengths [lmap key {headsets basesets startsets} {llength [dict get $certificate $key]}]
    need {[llength [lsort -unique $lengths]] == 1} "the parts do not match"
    foreach heads [dict get $certificate headsets] bases [dict get $certificate basesets] \
        starts [dict get $certificate startsets] {
            foreach start $starts {
                set weight 0
                foreach v [dict keys [reach $successors [list $start {*}$bases]]] {
                    set others [lmap w [dict get $successors $v] {expr {$w ni $heads}}]
                    incr weight [expr {($v in $heads) + (1 in $others)}]
                }
                set most [expr {max($most, $weight)}]
            }
            lappend provided {*}[dict keys [reach $successors $starts]]
        }
    set starts [lmap region [get $certificate regions] {dict get $region start}]
    foreach region [get $certificate regions] start $starts {
        set reached [reach $successors [list $start]]
        set inner [dict replace $instance arcs [lmap arc [dict get $instance arcs] {
            expr {[dict exists $reached [lindex $arc 0]] ? $arc : [continue]}
        }]]
        if {[get $instance root $start] ne $start} {
            dict unset inner root
        }
        set internal [expr {[llength $nodes] - [bound $inner [get $region certificate]]}]
        set most [expr {max($most, min([dict size $reached] - 1, $internal))}]
    }
    if {[dict exists $instance root]} {
        need {[dict get $instance root] in [concat $provided $starts]} "the root is left out"
        return $most
    }
    foreach v $nodes {
        set below [reach $successors [list $v]]
        set above [reach $predecessors [list $v]]
        set isExcused [concat \
            [lmap u $starts {expr {[dict exists $below $u] && [dict exists $above $u]}}] \
            [lmap u [dict get $predecessors $v] {expr {![dict exists $below $u]}}]]
        need {$v in $provided || ($starts ne {} && 1 in $isExcused)} "the root \"$v\" is left out"
    }
    return $most
}

proc proof::outtreeBound {instance certificate} {
    if {[get $certificate kind] eq "reach"} {
        return [boundByReach $instance $certificate]
    }
    set nodes [dict get $instance nodes]
    lassign [adjacency $nodes [dict get $instance arcs]] successors
    foreach root [expr {[dict exists $instance root] ? [list [dict get $instance root]] : $nodes}] {
        need {$certificate eq {} || [dict size [reach $successors [list $root]]] == [llength $nodes]
        } "a root does not reach all nodes"
    }
    expr {[llength $nodes] - [bound $instance $certificate]}
}

proc proof::tourInstance {instance options} {
    set hasEnds [expr {[dict exists $options from] && [dict exists $options to]}]
    if {[get $options cycle 0] && !$hasEnds} {
        return [dict replace $instance type closed]
    }
    dict replace $instance type paths arcs [lmap arc [dict get $instance arcs] {
        if {
            ([dict exists $options from] && [lindex $arc 1] eq [dict get $options from]) ||
            ([dict exists $options to] && [lindex $arc 0] eq [dict get $options to])
        } {
            continue
        }
        set arc
    }]
}

proc proof::lengthBound {instance options certificate} {
    set instance [dict merge $instance [dict filter $options key from to] {type paths}]
    set between [dict get $instance nodes]
    foreach next [adjacency $between [dict get $instance arcs]] end {from to} {
        if {[dict exists $options $end]} {
            set reached [reach $next [list [dict get $options $end]]]
            set between [lmap v $between {expr {[dict exists $reached $v] ? $v : [continue]}}]
        }
    }
    if {[llength $between] < 2} {
        return [expr {[llength $between] - 1}]
    } elseif {[dict exists $options from] && [get $options from] eq [get $options to ""]} {
        return 0
    }
    set leftOut [bound [dict replace $instance between $between] $certificate]
    expr {min([llength $between], [llength [dict get $instance nodes]] - $leftOut) - 1}
}

# The bound that the result's certificate proves: a lower one on the leaves or paths, an upper one
# on an out-tree's internal nodes or a path's length. `arcs` holds tails and heads in turn.
proc proof::proven {nodes arcs result} {
    set options [dict get $result options]
    set certificate [get $result certificate]
    set arcs [lsort -unique [lmap arc [pairs $arcs] {
        expr {[lindex $arc 0] ne [lindex $arc 1] ? $arc : [continue]}
    }]]
    set instance [dict create nodes $nodes arcs $arcs type trees {*}[dict filter $options key root]]
    switch [get $options question [dict get $result problem]] {
        solve - internal - leaves - ratio {
            bound $instance $certificate
        }
        pathcover - paths {
            bound [dict replace $instance type paths] $certificate
        }
        spantree {
            dict set instance arcs [lsort -unique [concat $arcs [lmap arc $arcs {lreverse $arc}]]]
            expr {[bound $instance $certificate] + ([llength $nodes] > 1)}
        }
        hampath {
            bound [tourInstance $instance $options] $certificate
        }
        longestpath {
            lengthBound $instance $options $certificate
        }
        outtree {
            outtreeBound $instance $certificate
        }
    }
}

if {[info exists argv0] && [file normalize $argv0] eq [file normalize [info script]]} {
    package require minlob
    set options [lassign $argv file problem]
    set g [minlob::graph read $file]
    set result [minlob::$problem $g {*}$options -certify 1]
    puts "[dict get $result status], with the bound [proof::proven [$g nodes] [$g arcs] $result]"
}
