# Seeded traces for the model, and the shrinking of those that fail.
foreach part {problems hamilton shapes model} {
    source [file join [file dirname [info script]] $part.tcl]
}

namespace eval traces {}

# The names come from the library, so that a new technique is tested at once.
proc techniques {} {
    catch {minlob::indexes {} -disable ?} message
    regexp {must be (.*)} $message -> names
    string map {{, or} {} , {}} $names
}

# Few, or most: a late stage only gets to work when the early ones are off.
proc traces::disabled {} {
    set odds [oneOf {0 0.1 0.3 0.6 0.9}]
    set off [lmap name [techniques] {expr {[chance $odds] ? $name : [continue]}}]
    # With poor solutions, a bound that is too high ends the search too soon, and so shows.
    if {[chance 0.5]} {
        lappend off localsearch windows rounding hamilton {*}[oneOf {{} dp {dp sat}}]
    }
    lsort -unique $off
}

proc traces::solverOptions {isSmall} {
    set options [list -seed [randomBelow 1000] -threads [oneOf {1 1 1 2 4}] -disable [disabled]]
    if {!$isSmall} {
        dict set options -timelimit 0.4
    }
    if {[chance 0.12]} {
        dict set options {*}[oneOf [list {-timelimit 0} {-timelimit 0.002} {-progress model::stop} \
            [list -memorylimit [expr {0.002 * 1000 ** rand()}]]]]
    }
    return $options
}

proc traces::method {isSmall} {
    if {$isSmall} {
        return [list -method [oneOf {auto auto auto auto dag fpt dp ilp heuristic}]]
    }
    oneOf [list {*}[lrepeat 12 {}] {-method heuristic} \
        {-method ilp -timelimit 0.1} {-method dp -timelimit 0.05} {-method fpt -timelimit 0.02}]
}

proc traces::question {topic n root isSmall} {
    set plain [solverOptions $isSmall]
    set options [dict merge $plain [method $isSmall]]
    # Without its exhaustive search the portfolio may look for ever.
    set tour [expr {"forcing" in [dict get $plain -disable] ? "-timelimit 0.02" : ""}]
    set tour [dict merge $plain $tour]
    set offset [oneOf {-1 -1 0}]
    switch $topic {
        forest {
            oneOf [list {*}[lrepeat 7 [list solve -forest 1 {*}$root {*}$options]] \
                [list solve {*}$root {*}$options] \
                [list minimal {*}$root {*}$plain] \
                [list kernel {*}$root {*}$options] \
                [list decide [oneOf {leaves internal}] $offset {*}$root {*}$options] \
                [list hampath {*}[string map {-root -from} $root] {*}$tour]]
        }
        paths {
            oneOf [list {*}[lrepeat 7 [list pathcover {*}$options]] reverse \
                [list pathcover -mode [oneOf {walks chains}] {*}$plain] \
                [list decide paths $offset {*}$options] \
                [list hampath {*}$tour]]
        }
        outtree {
            oneOf [list {*}[lrepeat 2 [list outtree {*}$root {*}$options]] \
                [list decide outtree $offset {*}$root {*}$options]]
        }
        spantree {list spantree {*}$plain}
        default {list hampath {*}[lrange $topic 1 end] {*}$tour}
    }
}

proc traces::edit {n arcs} {
    set u [randomBelow [expr {$n + 1}]]
    set v [randomBelow $n]
    set at [expr {2 * [randomBelow [expr {[llength $arcs] / 2}]]}]
    set old [lrange [list {*}$arcs 0 0] $at $at+1]
    oneOf [list "arc $u $v" "edge $u $v" "dropArc $old" "dropArc $old" "dropNode $v" "node $n"]
}

# A sample on which the certificate falls short of the optimum, if one turns up: there the proof
# rests on branching, SAT or the dynamic program, which verify cannot check.
proc traces::hardSample {least most} {
    foreach _ [range 25] {
        set sample [shapes::sample $least $most]
        set g [sampleGraph $sample]
        set isEasy [expr {
            ![catch {
                lmap command {pathcover solve} options {{} {-forest 1}} {
                    minlob::verify $g [minlob::$command $g {*}$options -threads 1 -timelimit 0.4]
                }
            } verdicts] && $verdicts eq {optimal optimal}
        }]
        $g destroy
        if {!$isEasy} {
            break
        }
    }
    return $sample
}

proc traces::building {n arcs} {
    set steps [lmap v [range $n] {list node $v}]
    set left [concat {*}[lmap {u v} $arcs {list [list $u $v] {}}]]
    foreach arc [dict keys $left] {
        if {![dict exists $left [lreverse $arc]]} {
            lappend steps [list arc {*}$arc]
        } elseif {[lindex $arc 0] <= [lindex $arc 1]} {
            lappend steps [list edge {*}$arc]
        }
    }
    return $steps
}

# `kind` is small (within the reach of brute force), large (30 to 300 nodes) or hard.
proc traces::generate {kind seed} {
    seedRandom $seed
    set isSmall [expr {$kind eq "small"}]
    lassign [switch $kind {
        small {expr {[chance 0.4] ? [lindex [randomSamples $seed 1 12] 0] : [shapes::sample 5 13]}}
        large {shapes::sample 30 300}
        hard {hardSample 20 160}
    }] n arcs
    set trace [building $n $arcs]
    foreach round [range [oneOf {1 2 3}]] {
        foreach _ [range [expr {$round ? 1 + [randomBelow 3] : 0}]] {
            lappend trace [edit $n $arcs]
        }
        set tour [list tour {*}[oneOf [tourQuestions $n]]]
        foreach topic [list forest paths [oneOf [list forest forest outtree spantree $tour]]] {
            set root [oneOf [list {} {} [list -root [randomBelow $n]]]]
            foreach _ [range [expr {$isSmall ? 3 : 6}]] {
                lappend trace [question $topic $n $root $isSmall]
                if {[chance 0.2]} {
                    set shuffle [list shuffle [randomBelow 1000]]
                    lappend trace [oneOf [list copy serialize {*}[lrepeat 4 $shuffle]]]
                }
            }
        }
    }
    return $trace
}

# Takes ever shorter runs out of `items` while the command prefix `fails` holds for the rest.
proc traces::withoutRuns {items fails} {
    for {set run [expr {([llength $items] + 1) / 2}]} {$run > 0} {set run [expr {$run / 2}]} {
        for {set end [llength $items]} {$end > 0} {incr end -$run} {
            set rest [lreplace $items [expr {max(0, $end - $run)}] $end-1]
            if {[{*}$fails $rest]} {
                set items $rest
            }
        }
    }
    return $items
}

proc traces::stepsAt {trace indexes} {
    lmap index [lsort -integer $indexes] {lindex $trace $index}
}

proc traces::failsAt {fails trace fixed indexes} {
    {*}$fails [stepsAt $trace [concat $fixed $indexes]]
}

proc traces::failsWith {fails trace index at value} {
    {*}$fails [lset trace $index $at $value]
}

# A shorter trace, with fewer techniques switched off, for which `fails` still holds.
proc traces::shrink {trace fails} {
    # Questions take the time, so they go first.
    set edits [lsearch -all -not $trace {* -seed *}]
    set kept [withoutRuns [lsearch -all $trace {* -seed *}] \
        [list traces::failsAt $fails $trace $edits]]
    set trace [stepsAt $trace [concat $edits $kept]]
    set length Inf
    while {[llength $trace] < $length} {
        set length [llength $trace]
        set trace [withoutRuns $trace $fails]
    }
    foreach index [lsearch -all $trace {* -disable *}] {
        set at [expr {[lsearch -exact [lindex $trace $index] -disable] + 1}]
        lset trace $index $at [withoutRuns [lindex $trace $index $at] \
            [list traces::failsWith $fails $trace $index $at]]
    }
    return $trace
}

proc traces::failsAlike {fault deadline trace} {
    expr {[clock seconds] < $deadline && [string equal -length 16 [model::replay $trace] $fault]}
}

# Nothing, or the fault and a call that repeats it, shrunk for at most `seconds`.
proc traces::failure {kind seed {seconds 10}} {
    set trace [generate $kind $seed]
    set fault [model::replay $trace]
    if {$fault ne ""} {
        set deadline [expr {[clock seconds] + $seconds}]
        set trace [shrink $trace [list traces::failsAlike $fault $deadline]]
        return "$kind $seed: $fault\nmodel::replay {$trace}\n[model::replay $trace]"
    }
}

proc traces::firstFailure {kind count} {
    foreach seed [range $count] {
        set failure [failure $kind $seed]
        if {$failure ne ""} {
            return $failure
        }
    }
}
