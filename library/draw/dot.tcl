# A scene as text for Graphviz, whatever its size.

namespace eval ::minlob::internal::draw {
    # In a label Graphviz reads \N and the like, and HTML entities.
    proc DotText {text} {
        return \"[string map {\\ \\\\ \" \\\" & &amp;} [printable $text]]\"
    }

    proc DotNode {scene name} {
        variable rootColour
        variable leafColour
        set role [lookup [dict get $scene roles] $name]
        set attributes "label=[DotText $name]"
        if {$role in {root both}} {
            append attributes ", shape=box"
        }
        if {$role ne ""} {
            set fill [expr {$role eq "root" ? $rootColour : $leafColour}]
            append attributes ", style=filled, fontcolor=white,\
                fillcolor=\"[lookup [dict get $scene colours] $name $fill]\""
        }
        return $attributes
    }

    # Nodes get numbers as identifiers, as not every name can be one.
    proc dot {graph scene} {
        variable faint
        set caption [join [lmap line [dict get $scene caption] {DotText $line}] { + "\n" + }]
        set text "digraph minlob {\n    label=$caption;\n    labelloc=t;\n"
        set count -1
        foreach name [$graph nodes] {
            append text "    [set number($name) [incr count]] \[[DotNode $scene $name]\];\n"
        }
        set style [lookup {edges ", dir=none" chains ", style=dashed"} [dict get $scene kind]]
        foreach {tail head colour} [dict get $scene steps] {
            append text "    $number($tail) -> $number($head)\
                \[color=\"$colour\", penwidth=2.5, weight=8$style\];\n"
        }
        dict for {arc twoWay} [otherArcs $graph $scene] {
            lassign $arc tail head
            append text "    $number($tail) -> $number($head) \[color=\"${faint}90\",\
                arrowsize=0.6[expr {$twoWay ? ", dir=both" : ""}]\];\n"
        }
        append text "}\n"
    }
}
