# What the tests of graphs and their files share, beyond common.tcl.
source [file join [file dirname [info script]] common.tcl]

set scratch [makeDirectory files[pid]]

proc saveBytes {name bytes} {
    set path [file join $::scratch $name]
    set channel [open $path wb]
    puts -nonewline $channel $bytes
    close $channel
    return $path
}

proc loadBytes {path} {
    set channel [open $path rb]
    set bytes [read $channel]
    close $channel
    return $bytes
}

# The nodes and the arcs, each sorted, so that equal graphs give equal values.
proc shape {g} {
    list [lsort [$g nodes]] [lsort [lmap {from to} [$g arcs] {list $from $to}]]
}

# Runs `script` with the graph in g, and destroys that.
proc withGraph {graph script} {
    upvar 1 g g
    set g $graph
    try {
        uplevel 1 $script
    } finally {
        $graph destroy
    }
}

proc arcsOf {text args} {
    withGraph [minlob::graph parse $text {*}$args] {$g arcs}
}

proc nodesOf {text args} {
    withGraph [minlob::graph parse $text {*}$args] {$g nodes}
}

# The arcs, then the warnings, as one line to match.
proc reportOf {text args} {
    withGraph [minlob::graph parse $text {*}$args] {
        string cat [$g arcs] " / " [join [$g warnings] "; "]
    }
}

# The errorCode and the message of a script that must fail, as one line to match.
proc faultOf {script} {
    set before [minlob::graph names]
    if {![catch {uplevel 1 $script} message options]} {
        return "no error: $message"
    }
    if {[minlob::graph names] ne $before} {
        return "a graph was left behind"
    }
    return "[dict get $options -errorcode]: $message"
}

proc parseFault {text args} {
    faultOf [list minlob::graph parse $text {*}$args]
}

proc fromUtf8 {bytes} {
    encoding convertfrom utf-8 $bytes
}

set awkwardNames [list 1 01 1.0 -1 {a b} { padded } {a,b} {a;b} {say "hi"} \" 'a <b> \[x\] \$y \{ \
    a\\b a\\ a\\\"b a\nb a\rb a\tb \x01 a\0b "" #tag %x & {&amp;} {&#65;} -> node graph *Arcs \
    (a, b) source target =1+1 @x caf\u00e9 \u65e5\u672c \ufeffx [fromUtf8 \xf0\x9f\x98\x80]]

# Each arc and its weight, as the edge list that is written has them.
proc weightsIn {g} {
    $g write [file join $::scratch weights.edgelist]
    join [lrange [split [loadBytes [file join $::scratch weights.edgelist]] \n] 1 [$g size]] ", "
}

proc weightsOf {text args} {
    withGraph [minlob::graph parse $text {*}$args] {weightsIn $g}
}

# Defines a test for each row: a title, a text, reading options, and the pattern that the result of
# `command` matches.
proc readingTests {prefix command rows} {
    foreach {what text options pattern} $rows {
        test $prefix.[incr number] $what -body [list $command $text {*}$options] -match glob \
            -result $pattern
    }
}
