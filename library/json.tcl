# Results as JSON.

namespace eval ::minlob::internal::json {
    namespace path ::minlob::internal

    # `labels` are more keys, which come first.
    proc write {channel result {labels {}}} {
        writejson $channel $result $labels
    }

    # `source` names the text in errors.
    proc parse {text source} {
        try {
            readjson $text
        } trap {MINLOB PARSE} {message details} {
            throw [dict get $details -errorcode] \
                "$source is not a result as --json writes it: $message"
        }
    }
}
