# Results as JSON: the type of each key, and the version of the stored form.

namespace eval ::minlob::internal::json {
    namespace path ::minlob::internal

    variable version 1

    # generic/tcl/json.h explains shapes.
    variable certificate {
        kind text version number divisor number rows {list record} anchors {list list text}
        tails {list text} heads {list text} cut {list text}
        dominated {list text} dominators {list text}
        headsets {list list text} basesets {list list text} startsets {list list text}
        roots {list text} rootweights {list number}
        uses {list number} useweights {list number}
        tailweights {list number} headweights {list number}
    }
    variable shapes [dict create \
        certificate [list record $certificate] \
        graph {record {nodes {list text} arcs {list text}}} \
        options record \
        paths {list list text} \
        reading {record {columns {list text} undirected boolean header boolean}} \
        results {map record} \
        serves {list number} \
        tree {map text}]
    apply {
        {} {
            variable shapes
            foreach {shape keys} {
            text {root from to file graph6 error}
            boolean {forest cycle acyclic agree gzipped header outofmemory}
            number {
                formatversion index line seconds k leaves internal bound count width
                nodes arcs loops duplicates components sourcecomponents
            }
            {list text} {
                roots sources path edges antichain cover witness
                warnings columns errorcode statements techniques
            }
        } {
                foreach key $keys {
                    dict set shapes $key $shape
                }
            }
        } ::minlob::internal::json
    }

    variable indexShapes [dict replace $shapes indexes {list list text} antichain {list list text}]

    variable stamp [list formatversion $version]

    # `labels` are more keys, which come first.
    proc write {channel result {labels {}}} {
        variable stamp
        variable shapes
        variable indexShapes
        if {[dict exists $result indexes]} {
            writejson $channel [list $labels $result $stamp] $indexShapes
        } else {
            writejson $channel [list $labels $result $stamp] $shapes
        }
    }

    # `source` names the text in errors.
    proc parse {text source} {
        variable version
        try {
            set result [readjson $text]
        } trap {MINLOB PARSE} {message details} {
            throw [dict get $details -errorcode] \
                "$source is not a result as --json writes it: $message"
        }
        set stored [lookup $result formatversion $version]
        if {$stored ne $version} {
            fail {PARSE 1} "$source has format version \"$stored\", and this minlob reads\
                version $version: use a newer one"
        }
        return $result
    }
}
