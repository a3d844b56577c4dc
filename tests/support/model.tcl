# Replays a trace, a list of edits and questions, on a graph and on a model of it in plain Tcl.
# For each question the model keeps the range in which the optimum must lie. Brute force and every
# answer narrow it, so one wrong bound or solution contradicts another answer.
namespace eval model {
    variable g
    variable nodes
    variable arcs
    variable ranges
    variable tally {}
    variable mostForOracle 16
    variable mostForOuttrees 11
}

# Returns what went wrong, or nothing. A step that names a missing node or arc is skipped, so any
# part of a trace is a trace.
proc model::replay {trace} {
    variable g [minlob::graph create]
    variable nodes {}
    variable arcs {}
    variable ranges {}
    set others [lsearch -all -inline -not -exact [minlob::graph names] $g]
    try {
        foreach step $trace {
            [namespace current]::step::[lindex $step 0] {*}[lrange $step 1 end]
        }
        expectSameGraph
        expectEqual "the list of graphs" [lsort [minlob::graph names]] [lsort [list {*}$others $g]]
    } on error message {
        return "[lindex $step 0]: $message"
    } finally {
        $g destroy
    }
}

proc model::expectSameGraph {} {
    variable g
    variable nodes
    variable arcs
    expectEqual "the list of nodes" [lsort [$g nodes]] [lsort [dict keys $nodes]]
    expectEqual "the list of arcs" [lsort [lmap {u v} [$g arcs] {list $u $v}]] \
        [lsort [dict keys $arcs]]
}

proc model::replaceGraph {new} {
    variable g
    $g destroy
    set g $new
    expectSameGraph
}

# The optimum by brute force, or nothing. Inf stands for no solution.
proc model::bruteForce {problem args} {
    variable nodes
    variable arcs
    variable mostForOracle
    variable mostForOuttrees
    set n [dict size $nodes]
    if {$n > ($problem eq "outtree" ? $mostForOuttrees : $mostForOracle)} {
        return
    }
    set number [concat {*}[lmap v [dict keys $nodes] i [range $n] {list $v $i}]]
    set ends [lmap v [concat {*}[dict keys $arcs]] {dict get $number $v}]
    if {$problem eq "tour"} {
        set options [dict map {name v} $args {
            expr {$name eq "-cycle" ? $v : [dict get $number $v]}
        }]
        return [expr {[hasTour $n $ends $options] ? 1 : 2}]
    }
    set root [lmap v $args {dict get $number $v}]
    switch $problem {
        forest - paths {
            set leaves [oracle::leaves $n $ends $problem {*}$root]
            expr {$leaves ? $leaves : Inf}
        }
        spantree {
            set leaves [oracle::leaves $n [bothWays $ends] tree]
            expr {$leaves ? $leaves + ($n > 1) : Inf}
        }
        outtree {
            expr {-[tcl::mathfunc::max {*}[lindex [outtreeValues $n $ends] {*}$root]]}
        }
    }
}

# A question whose optimum is never higher.
proc model::relaxed {question} {
    switch -glob $question {
        forest - "tour *" {return paths}
        "forest *" {return forest}
        "outtree *" {return outtree}
        paths {return walks}
    }
}

proc model::rangeOf {question} {
    variable ranges
    if {![dict exists $ranges $question]} {
        set value [bruteForce {*}$question]
        dict set ranges $question [expr {
            $value eq "" ? {-Inf nothing Inf nothing} : [list $value oracle $value oracle]
        }]
    }
    dict get $ranges $question
}

proc model::learn {question low high source} {
    variable ranges
    lassign [rangeOf $question] least leastSource most mostSource
    if {$low > $least} {
        lassign [list $low $source] least leastSource
    }
    if {$high < $most} {
        lassign [list $high $source] most mostSource
    }
    if {$least > $most} {
        error "contradiction: {$question} is at least $least by {$leastSource},\
            and at most $most by {$mostSource}"
    }
    dict set ranges $question [list $least $leastSource $most $mostSource]
    if {[relaxed $question] ne "" && ([lindex $question 0] ne "tour" || $high == 1)} {
        learn [relaxed $question] -Inf $high $source
    }
}

proc model::option {options name} {
    if {[dict exists $options $name]} {
        dict get $options $name
    }
}

proc model::canAsk {options} {
    variable nodes
    foreach name {-root -from -to} {
        if {[dict exists $options $name] && ![dict exists $nodes [dict get $options $name]]} {
            return 0
        }
    }
    expr {[dict size $nodes] > 0}
}

proc model::stop {progress} {
    return -code break
}

proc model::mayStopEarly {options} {
    expr {[regexp -- {-timelimit|-memorylimit|-progress|-method heuristic} $options]}
}

# Calls a solver and verifies its result. Leaves the calling step if the refusal is a proper one.
proc model::ask {command words options} {
    variable g
    variable tally
    if {![canAsk $options]} {
        return -level 2
    }
    try {
        set result [minlob::$command $g {*}$words {*}$options]
    } trap {MINLOB MEMORY} {} - trap {MINLOB LIMIT} {message details} {
        if {![dict exists $options -memorylimit]} {
            return -options $details $message
        }
        return -level 2
    } trap {MINLOB USAGE} {message details} {
        if {[option $options -method] ne "dag" || [dict get [$g info] acyclic]} {
            return -options $details $message
        }
        return -level 2
    }
    set status [dict get $result status]
    set verdict [minlob::verify $g $result]
    dict incr tally "$command $status, verified $verdict"
    if {![mayStopEarly $options] && $command ni {minimal hampath}} {
        expectTrue {$status ne ($command eq "decide" ? "unknown" : "feasible")}
    }
    if {![regexp -- {-timelimit|-progress} $options] && [option $options -threads] == 1} {
        expectEqual "a second answer" \
            [dict remove [minlob::$command $g {*}$words {*}$options] seconds] \
            [dict remove $result seconds]
    }
    return $result
}

proc model::learnFrom {result question key source {sign 1}} {
    set value [expr {$sign * [dict get $result $key]}]
    set bound [expr {$sign * [dict get $result bound]}]
    expectEqual "the status" [dict get $result status] \
        [expr {$value == $bound ? "optimal" : "feasible"}]
    learn $question $bound $value $source
}

namespace eval model::step {
    namespace path ::model
}

proc model::step::node {v} {
    $::model::g node insert $v
    dict set ::model::nodes $v {}
    set ::model::ranges {}
}

proc model::step::arc {u v} {
    $::model::g arc insert $u $v
    dict set ::model::nodes $u {}
    dict set ::model::nodes $v {}
    if {$u ne $v} {
        dict set ::model::arcs [list $u $v] {}
    }
    set ::model::ranges {}
}

proc model::step::edge {u v} {
    arc $u $v
    arc $v $u
}

proc model::step::dropArc {u v} {
    if {[dict exists $::model::arcs [list $u $v]]} {
        $::model::g arc delete $u $v
        dict unset ::model::arcs [list $u $v]
        set ::model::ranges {}
    }
}

proc model::step::dropNode {v} {
    if {[dict exists $::model::nodes $v]} {
        $::model::g node delete $v
        dict unset ::model::nodes $v
        set ::model::arcs [dict filter $::model::arcs script {arc _} {expr {$v ni $arc}}]
        set ::model::ranges {}
    }
}

proc model::step::copy {} {
    replaceGraph [$::model::g copy]
}

proc model::step::serialize {} {
    replaceGraph [minlob::graph deserialize [$::model::g serialize]]
}

# The same graph in another order, which sends every engine down other paths.
proc model::step::shuffle {seed} {
    seedRandom $seed
    replaceGraph [minlob::graph create -nodes [shuffled [dict keys $::model::nodes]] \
        -arcs [concat {*}[shuffled [dict keys $::model::arcs]]]]
}

# Path covers are the same backwards.
proc model::step::reverse {} {
    set ends [lreverse [concat {*}[dict keys $::model::arcs]]]
    set ::model::arcs [concat {*}[lmap {u v} $ends {list [list $u $v] {}}]]
    set ::model::ranges [dict filter $::model::ranges key paths walks spantree]
    replaceGraph [minlob::graph create -nodes [dict keys $::model::nodes] -arcs $ends]
}

proc model::step::branching {command options} {
    set result [ask $command {} $options]
    if {[dict get $result status] ne "none"} {
        learnFrom $result [list forest {*}[option $options -root]] leaves "$command $options"
    }
}

proc model::step::solve {args} {
    branching solve $args
}

proc model::step::minimal {args} {
    branching minimal $args
}

proc model::step::pathcover {args} {
    set question [expr {[option $args -mode] in {walks chains} ? "walks" : "paths"}]
    learnFrom [ask pathcover {} $args] $question count "pathcover $args"
}

proc model::step::outtree {args} {
    set question [list outtree {*}[option $args -root]]
    learnFrom [ask outtree {} $args] $question internal "outtree $args" -1
}

proc model::step::spantree {args} {
    set result [ask spantree {} $args]
    if {[dict get $result status] eq "none"} {
        learn spantree Inf Inf "spantree $args"
    } else {
        learnFrom $result spantree leaves "spantree $args"
    }
}

proc model::step::hampath {args} {
    set status [dict get [ask hampath {} $args] status]
    lassign [dict get {optimal {1 1} none {2 Inf} unknown {1 Inf}} $status] low high
    set ends [dict filter $args key -from -to -cycle]
    learn [expr {$ends eq "" ? "paths" : [list tour {*}$ends]}] $low $high "hampath $args"
    if {[dict keys $ends] eq "-from"} {
        learn [list forest [dict get $ends -from]] $low $high "hampath $args"
    }
}

# Asks whether the best value known, plus `offset`, can be reached.
proc model::step::decide {kind offset args} {
    if {![canAsk $args]} {
        return
    }
    set problem [expr {$kind in {paths outtree} ? $kind : "forest"}]
    set question [list $problem {*}[option $args -root]]
    set n [dict size $::model::nodes]
    set most [expr {min([lindex [rangeOf $question] 2], $kind eq "outtree" ? -1 : $n) + $offset}]
    set k [expr {$kind eq "outtree" ? -$most : $kind eq "internal" ? $n - $most : $most}]
    if {$k < 0} {
        return
    }
    set result [ask decide [list $kind $k] $args]
    set answer [dict get $result answer]
    if {$answer eq "yes"} {
        learn $question -Inf $most "decide $kind $k $args"
    } elseif {$answer eq "no" && ![dict exists $result sources]} {
        learn $question [expr {$most + 1}] Inf "decide $kind $k $args"
    }
}

# The best tree of the kernel lifts to a best tree.
proc model::step::kernel {args} {
    set n [dict size $::model::nodes]
    set root [dict filter $args key -root]
    if {![canAsk $args] || [dict exists $args -memorylimit] || [option $args -method] eq "dag"} {
        return
    }
    set kernel [option [minlob::kernel $::model::g $n {*}$root] graph]
    if {$kernel ne ""} {
        try {
            set best [minlob::solve $kernel {*}$args]
        } finally {
            $kernel destroy
        }
        set tree [minlob::lift $::model::g [dict get $best tree] {*}$root]
        set leaves [expr {$n - [llength [lsort -unique [dict values $tree]]]}]
        learn [list forest {*}[option $args -root]] \
            [expr {[dict get $best status] eq "optimal" ? $leaves : 1}] $leaves "kernel $args"
    }
}
