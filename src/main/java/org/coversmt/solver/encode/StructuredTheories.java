package org.coversmt.solver.encode;

import java.util.List;
import org.coversmt.refine.Refinement;
import org.coversmt.refine.array.ArrayTheory;
import org.coversmt.refine.datatype.DatatypeTheory;
import org.coversmt.refine.value.Valuation;

/** The refinements for sorts with structure. A new such theory is one more in this list. */
final class StructuredTheories {
    private StructuredTheories() {}

    static List<Refinement> all() {
        return List.of(new DatatypeTheory(), new ArrayTheory(), Valuation::exists);
    }
}
