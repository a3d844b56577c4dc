# The SVG picture of a whole graph: the solution over the faint arcs that it does not use.

namespace eval ::minlob::internal::draw {
    need draw/placement

    variable mostFaintArcs 20000

    # In pixels: an arc's length, a node's radius and the text's height; and a label's characters.
    proc Sizes {n} {
        if {$n <= 30} {
            return {96 7 13 24}
        } elseif {$n <= 200} {
            return {48 5.5 11 12}
        }
        return {34 4.5 7 8}
    }

    proc FaintArcs {others points radius} {
        variable faint
        variable mostFaintArcs
        set count [dict size $others]
        set stride [expr {($count + $mostFaintArcs - 1) / $mostFaintArcs}]
        lassign {{} {} -1} lines heads number
        dict for {arc twoWay} $others {
            if {[incr number] % $stride} {
                continue
            }
            lassign [lmap node $arc {dict get $points $node}] from to
            append lines [segment $from $to] \n
            if {$count <= 400 && !$twoWay} {
                append heads [arrowhead $from $to [expr {1.4 * $radius}] [expr {1.3 * $radius}]] \n
            }
        }
        set density [expr {double($count) / max(1, [dict size $points])}]
        set opacity [format %.2f [expr {max(0.3, 0.9 / (1 + $density / 2))}]]
        set thickness [format %.2f [expr {max(0.3, 1.1 / (1 + $density / 5))}]]
        set text "<g opacity=\"$opacity\"><path d=\"$lines\" stroke=\"$faint\"\
            stroke-width=\"$thickness\"/><path d=\"$heads\" fill=\"$faint\"/></g>\n"
        list $text [expr {$stride > 1 ? [list "1 in $stride of the unused arcs is drawn"] : {}}]
    }

    proc Steps {scene points radius emphasis} {
        set kind [dict get $scene kind]
        lassign {} lines heads text
        foreach {tail head colour} [dict get $scene steps] {
            set from [dict get $points $tail]
            set to [dict get $points $head]
            dict append lines $colour [segment $from $to] \n
            if {$kind ne "edges"} {
                dict append heads $colour \
                    [arrowhead $from $to [expr {1.1 * $radius}] [expr {2 * $radius}]] \n
            }
        }
        set dashes [expr {$kind eq "chains" ? { stroke-dasharray="6 3"} : ""}]
        dict for {colour line} $lines {
            append text [format {<path d="%s" stroke="%s" stroke-width="%.1f"%s/>} \
                $line $colour [expr {0.4 * $radius * $emphasis}] $dashes] \
                "<path d=\"[lookup $heads $colour]\" fill=\"$colour\"/>\n"
        }
        return $text
    }

    # The side of a node, as a unit vector, that is furthest from all of these directions.
    proc FreeSide {directions} {
        set least Inf
        foreach {x y handicap} {0 1 0 0 -1 0.01 1 0 0.1 -1 0 0.11} {
            set crowding $handicap
            foreach {dx dy} $directions {
                set crowding [expr {$crowding + max(0, $x * $dx + $y * $dy) ** 2}]
            }
            if {$crowding < $least} {
                lassign [list $crowding [list $x $y]] least side
            }
        }
        return $side
    }

    proc Labels {scene points radius fontSize most} {
        foreach {tail head -} [dict get $scene steps] {
            lassign [concat [dict get $points $tail] [dict get $points $head]] x0 y0 x1 y1
            set angle [expr {atan2($y1 - $y0, $x1 - $x0)}]
            lappend directions($tail) [expr {cos($angle)}] [expr {sin($angle)}]
            lappend directions($head) [expr {-cos($angle)}] [expr {-sin($angle)}]
        }
        set labels {}
        dict for {name point} $points {
            lassign [concat $point [FreeSide [lappend directions($name)]]] x y dx dy
            append labels [label [expr {$x + 1.7 * $radius * $dx}] \
                [expr {$y + 0.35 * $fontSize + $dy * (1.2 * $radius + 0.65 * $fontSize)}] \
                [shortened $name $most] \
                [lookup {1 { text-anchor="start"} -1 { text-anchor="end"}} $dx]]
        }
        set font "font-size=\"$fontSize\" text-anchor=\"middle\""
        return "<g $font stroke=\"#fff\" stroke-width=\"[expr {$fontSize / 4.0}]\"\
            stroke-linejoin=\"round\" paint-order=\"stroke\">\n$labels</g>\n"
    }

    proc network {graph scene {notes {}}} {
        set nodes [$graph nodes]
        lassign [Sizes [llength $nodes]] unit radius fontSize most
        set longest [tcl::mathfunc::max 0 {*}[lmap name $nodes {string length $name}]]
        set margin [expr {20 + 0.6 * $fontSize * min($most, $longest)}]
        set others [otherArcs $graph $scene]
        lassign [placement $nodes $scene $others $unit $margin] width height points
        lassign [FaintArcs $others $points $radius] drawing thinning
        # The solution must still stand out when a wide picture is shrunk to fit a screen.
        set emphasis [expr {max(1, min(2.5, $width / 1600.0))}]
        append drawing [Steps $scene $points $radius $emphasis]
        dict for {name point} $points {
            set role [lookup [dict get $scene roles] $name]
            append drawing [mark {*}$point [expr {$role eq "" ? $radius : $radius * $emphasis}] \
                $role [lookup [dict get $scene colours] $name] $name]
        }
        append drawing [Labels $scene $points $radius $fontSize $most]
        document $scene [concat $notes $thinning] [dict size $others] $drawing $width $height
    }
}
