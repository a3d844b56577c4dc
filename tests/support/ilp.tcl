# For the tests of the integer programs: glpsol, and brute force for every question.
source [file join [file dirname [info script]] problems.tcl]

testConstraint glpsol [llength [auto_execok glpsol]]

# The optimum that glpsol finds, or `otherwise` if the model is infeasible.
proc glpsolOptimum {text flag {otherwise 0}} {
    set path [makeFile {} model.txt]
    set channel [open $path w]
    chan configure $channel -encoding utf-8
    puts -nonewline $channel $text
    close $channel
    set log [exec glpsol $flag $path -w [makeFile {} solution.txt]]
    regexp -line {^s mip \d+ \d+ (\w) (\S+)} [viewFile solution.txt] -> status value
    removeFile model.txt
    removeFile solution.txt
    if {[string match -nocase *warning* $log] || $status ni {o n}} {
        error $log
    }
    expr {$status ne "o" ? $otherwise : abs($value - round($value)) < 1e-6 ? round($value) : $value}
}

# Thin, mostly two-way graphs round a ring, on which the relaxation is often fractional.
proc hardSamples {seed count n} {
    seedRandom $seed
    lmap _ [range $count] {
        set arcs {}
        foreach _ [range [expr {$n * 3 / 2}]] {
            set u [randomBelow $n]
            set edge [shuffled [list $u [expr {($u + 1 + [randomBelow 5]) % $n}]]]
            lappend arcs {*}$edge {*}[expr {rand() < 0.75 ? [lreverse $edge] : {}}]
        }
        list $n $arcs
    }
}

# The arcs as pairs, without loops and repeats.
proc arcPairs {arcs} {
    lsort -unique [lmap {u v} $arcs {expr {$u == $v ? [continue] : [list $u $v]}}]
}

# Each set of arcs in which no two share their head.
proc parentChoices {n pairs} {
    set choices {{}}
    foreach v [range $n] {
        foreach choice $choices {
            foreach pair [lsearch -all -inline -index 1 $pairs $v] {
                lappend choices [list {*}$choice $pair]
            }
        }
    }
    return $choices
}

# The nodes that have no parent, those that have no child, and the longest way up from any node.
proc forestShape {n choice} {
    set parents [lreverse [concat {*}$choice]]
    set height 0
    foreach v [range $n] {
        for {set steps 0} {$steps < $n && [dict exists $parents $v]} {incr steps} {
            set v [dict get $parents $v]
        }
        set height [expr {max($height, $steps)}]
    }
    list [lmap v [range $n] {if {[dict exists $parents $v]} continue; set v}] \
        [lmap v [range $n] {if {$v in [dict values $parents]} continue; set v}] $height
}

proc isOneCycle {n choice} {
    expr {
        [llength $choice] == $n && [lindex [forestShape $n [lrange $choice 1 end]] 2] == $n - 1 &&
        [llength [lindex [forestShape $n $choice] 1]] == 0
    }
}

# What the problem counts in this set of arcs, or nothing if it is no solution.
proc countOf {problem question n choice} {
    lassign [pick $question -from -to -cycle -trees] from to cycle trees
    lassign [forestShape $n $choice] roots leaves height
    set tops [lmap v $roots {if {$v in $leaves} continue; set v}]
    set tips [lmap v $leaves {if {$v in $roots} continue; set v}]
    set size [llength $choice]
    set starts [expr {$from eq "" || $from in $tops || $size == 0}]
    set ends [expr {$to eq "" || $to in $tips || ($size == 0 && $from in [list {} $to])}]
    if {$cycle} {
        set closes [expr {"" in [list $from $to] || [list $to $from] in $choice}]
        return [expr {$closes && [isOneCycle $n $choice] ? 1 : ""}]
    }
    set ones [llength [lsearch -all [lmap v [range $n] {regexp -all "\\m$v\\M" $choice}] {[01]}]]
    set trunks [llength $roots]
    set count [llength $leaves]
    switch $problem {
        solve {set holds [expr {$trunks == $trees && $from in [list {} {*}$roots]}]}
        pathcover {set holds [expr {$trunks == $count}]}
        hampath {set holds [expr {$height == $n - 1 && $starts && $ends}]}
        spantree {lassign [list [expr {$roots eq "0"}] $ones] holds count}
        outtree {
            set holds [expr {[llength $tops] <= 1 && $starts}]
            set count [expr {$n - $count}]
        }
        longestpath {lassign [list [expr {$height == $size && $starts && $ends}] $size] holds count}
    }
    expr {$height < $n && $holds ? $count : ""}
}

proc sourceCount {n arcs} {
    set reaches [lmap nodes [reachSets $n $arcs] {lsort $nodes}]
    llength [lsort -unique [lmap v [range $n] own $reaches {
        if {[llength [lsort -unique [lsearch -all -inline $reaches *$v*]]] > 1} continue
        set own
    }]]
}

# Of the arcs that stand for `pair`, the least weight.
proc weightOf {problem weights pair} {
    set ways [list $pair {*}[expr {$problem eq "spantree" ? [list [lreverse $pair]] : {}}]]
    tcl::mathfunc::min {*}[lmap way $ways {
        if {![dict exists $weights $way]} continue
        dict get $weights $way
    }]
}

proc hasAll {problem choice required} {
    foreach {u v} $required {
        if {[list $u $v] ni $choice && ($problem ne "spantree" || [list $v $u] ni $choice)} {
            return 0
        }
    }
    return 1
}

# The count and the cost of a best solution, or nothing. `weights` is a dict from pairs to integers.
proc bestByBruteForce {problem options n arcs {weights {}}} {
    set question [dict merge {-from {} -to {} -cycle 0 -trees 1 -use {} -leafcost 0} \
        [string map {-root -from} $options]]
    if {[dict exists $options -forest]} {
        dict set question -trees [sourceCount $n $arcs]
    }
    set pairs [arcPairs [concat $arcs [expr {$problem eq "spantree" ? [lreverse $arcs] : {}}]]]
    set found [lmap choice [parentChoices $n $pairs] {
        set count [countOf $problem $question $n $choice]
        if {$count eq "" || ![hasAll $problem $choice [dict get $question -use]]} continue
        set cost [expr {$count * [dict get $question -leafcost]}]
        foreach pair [expr {[dict size $weights] ? $choice : {}}] {
            incr cost [weightOf $problem $weights $pair]
        }
        list $count $cost
    }]
    set found [lsort -integer -index 1 $found]
    if {![dict exists $options -leafcost]} {
        set found [lsort -integer -index 0 $found]
    }
    lindex $found [expr {$problem in {outtree longestpath} ? "end" : 0}]
}

# The most nodes of which none reaches another.
proc widthByBruteForce {n arcs} {
    set reaches [reachSets $n $arcs]
    tcl::mathfunc::max {*}[lmap nodes [subsets [range $n]] {
        set reached [concat {*}[lmap v $nodes {lrange [lindex $reaches $v] 1 end}]]
        if {[llength [lmap v $nodes {if {$v ni $reached} continue}]] > 0} continue
        llength $nodes
    }]
}
