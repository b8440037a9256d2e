package org.coversmt.session.names;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A datatype as it was declared, perhaps with parameters: by constructor, the sort of each field. */
public record DatatypeTemplate(SortFamily family, Map<String, Map<String, SortFamily.Template>> constructors) {
    /** The names of the constructors and the selectors. */
    List<String> names() {
        List<String> names = new ArrayList<>(constructors.keySet());
        constructors.values().forEach(fields -> names.addAll(fields.keySet()));
        return names;
    }
}
