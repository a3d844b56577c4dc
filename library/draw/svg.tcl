# What every SVG picture is made of: text, node marks, arrows, and the frame with its legend.

namespace eval ::minlob::internal::draw {
    proc xml {text} {
        string map {& &amp; < &lt; > &gt; \" &quot;} [printable $text]
    }

    proc shortened {name most} {
        if {[string length $name] <= $most} {
            return $name
        }
        # Half of a surrogate pair is no character.
        string cat [regsub {[\ud800-\udbff]$} [string range $name 0 $most-2] {}] \u2026
    }

    # A root is a square, a leaf a large disc, and any other node a small ring.
    proc mark {x y radius role colour {name {}}} {
        variable ink
        variable rootColour
        variable leafColour
        if {$colour eq ""} {
            set colour [lookup [list root $rootColour {} $ink] $role $leafColour]
        }
        if {$role in {root both}} {
            set half [expr {1.2 * $radius}]
            set shape [format {rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"} \
                [expr {$x - $half}] [expr {$y - $half}] {*}[lrepeat 2 [expr {2 * $half}]] $colour]
        } elseif {$role eq "leaf"} {
            set shape [format {circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s"} \
                $x $y [expr {1.2 * $radius}] $colour]
        } else {
            set shape [format {circle cx="%.1f" cy="%.1f" r="%.1f" fill="#fff" stroke="%s"} \
                $x $y [expr {0.7 * $radius}] $colour]
            append shape [format { stroke-width="%.1f"} [expr {0.3 * $radius}]]
        }
        if {$name eq ""} {
            return <$shape/>\n
        }
        return "<$shape><title>[xml $name]</title></[lindex [split $shape] 0]>\n"
    }

    proc segment {from to} {
        format "M%.1f %.1fL%.1f %.1f" {*}$from {*}$to
    }

    # The outline of an arrowhead whose tip stops `gap` short of `to`.
    proc arrowhead {from to gap size} {
        lassign [concat $from $to] x0 y0 x1 y1
        set angle [expr {atan2($y1 - $y0, $x1 - $x0)}]
        set x [expr {$x1 - $gap * cos($angle)}]
        set y [expr {$y1 - $gap * sin($angle)}]
        format "M%.1f %.1fL%.1f %.1fL%.1f %.1fz" $x $y {*}[concat {*}[lmap turn {0.42 -0.42} {
            list [expr {$x - $size * cos($angle + $turn)}] [expr {$y - $size * sin($angle + $turn)}]
        }]]
    }

    proc label {x y text {attributes {}}} {
        format {<text x="%.1f" y="%.1f"%s>%s</text>%s} $x $y $attributes [xml $text] \n
    }

    # Pairs of a role, or `step` or `other` for an arc, and what it means.
    proc Key {scene withOthers} {
        set key [dict get {
            tree {root root leaf leaf step "tree arc"}
            edges {leaf leaf step "tree edge"}
            paths {root start leaf end step "one colour a path"}
            chains {root start leaf end step "reaches; one colour a chain"}
            none {root "in a source component"}
        } [dict get $scene kind]]
        if {![dict size [dict get $scene roles]]} {
            set key {}
        }
        if {$withOthers} {
            lappend key other [expr {[dict get $scene kind] eq "none" ? "arc" : "unused arc"}]
        }
        return $key
    }

    proc Legend {scene lines withOthers} {
        variable ink
        variable faint
        set lines [lassign $lines headline]
        set text [label 16 26 $headline { font-size="16" font-weight="bold"}]
        set y 26
        foreach line $lines {
            append text [label 16 [incr y 19] $line]
        }
        incr y 22
        set x 16
        set colour [expr {[llength [dict get $scene paths]] ? $ink : ""}]
        foreach {role meaning} [Key $scene $withOthers] {
            if {$role in {root leaf}} {
                append text [mark [expr {$x + 14}] [expr {$y - 4}] 5 $role $colour]
            } else {
                set pen [expr {$role eq "step" ? [list $ink 2.5] : [list $faint 1]}]
                append text [format {<path d="M%d %dh20" stroke="%s" stroke-width="%s"/>%s} \
                    $x [expr {$y - 4}] {*}$pen \n]
            }
            append text [label [expr {$x + 26}] $y $meaning]
            incr x [expr {42 + 7 * [string length $meaning]}]
        }
        set widest [tcl::mathfunc::max $x [expr {32 + 10 * [string length $headline]}] \
            {*}[lmap line $lines {expr {32 + 7 * [string length $line]}}]]
        list $text $widest [expr {$y + 12}]
    }

    # The whole picture. The legend grows with a wide drawing, to be legible when that is shrunk.
    proc document {scene notes withOthers drawing width height} {
        set lines [concat [dict get $scene caption] $notes]
        lassign [Legend $scene $lines $withOthers] legend legendWidth legendHeight
        set zoom [expr {max(1, $width / 1000.0)}]
        set top [expr {round($zoom * $legendHeight)}]
        set fullWidth [expr {round(max($width, $zoom * $legendWidth))}]
        set fullHeight [expr {round($top + $height)}]
        string cat "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" \
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"$fullWidth\" height=\"$fullHeight\"" \
            " viewBox=\"0 0 $fullWidth $fullHeight\" font-family=\"sans-serif\" font-size=\"13\"" \
            " fill=\"#222\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" \
            "<g transform=\"scale([format %.2f $zoom])\">\n$legend</g>\n" \
            "<g transform=\"translate([expr {round(($fullWidth - $width) / 2)}] $top)\">\n" \
            $drawing "</g>\n</svg>\n"
    }
}
