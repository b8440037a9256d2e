package org.coversmt.session.names;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.coversmt.term.Datatype;

/** A datatype as it was declared, perhaps with parameters: by constructor, the sort of each field. A predefined one needs no declaration. */
public record DatatypeTemplate(
        SortFamily family, Map<String, Map<String, SortFamily.Template>> constructors, boolean isPredefined) {
    public DatatypeTemplate(SortFamily family, Map<String, Map<String, SortFamily.Template>> constructors) {
        this(family, constructors, false);
    }

    public Datatype.Origin origin() {
        if (isPredefined && family.name.equals("Tuple")) {
            return Datatype.Origin.TUPLE;
        }
        return family.arity > 0 ? Datatype.Origin.INSTANCE : Datatype.Origin.PLAIN;
    }

    /** The names of the constructors and the selectors. */
    List<String> names() {
        List<String> names = new ArrayList<>(constructors.keySet());
        constructors.values().forEach(fields -> names.addAll(fields.keySet()));
        return names;
    }
}
