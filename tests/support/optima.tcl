# Comparing the optima that methods find with those of brute force.

# The forests with a free and with a fixed root, and the path cover.
proc optima {g root args} {
    set results [list \
        [minlob::solve $g -forest 1 -threads 1 {*}$args] \
        [minlob::solve $g -forest 1 -root $root -threads 1 {*}$args] \
        [minlob::pathcover $g -threads 1 {*}$args]]
    lmap result $results key {leaves leaves count} {
        list [dict get $result status] [dict get $result $key]
    }
}

proc oracleOptima {n arcs root} {
    set values [list \
        [oracle::leaves $n $arcs forest] \
        [oracle::leaves $n $arcs forest $root] \
        [oracle::leaves $n $arcs paths]]
    lmap value $values {list [expr {$value ? "optimal" : "none"}] $value}
}

proc expectOptima {g root expected methods switches} {
    foreach method $methods {
        foreach off $switches {
            expectEqual "$method from $root without {$off}" \
                [optima $g $root -method $method -disable $off] $expected
        }
    }
}
