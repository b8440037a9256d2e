package org.coversmt.euf;

import org.coversmt.support.collect.IntVector;

/**
 * Congruence closure with undo. Every node points straight at its root, and a merge relabels the lighter class.
 *
 * <p>An equality is itself a node, so a disequality is an equality in the class of {@link #FALSE}, and congruence
 * between equalities propagates disequalities. The only conflict is a merge of two values, such as true and false.
 */
public final class CongruenceClosure {
    public static final int TRUE = 0;
    public static final int FALSE = 1;

    /** On top of the undo record of a new node; the record of a merge has the absorbed root there. */
    private static final int NODE_RECORD = -1;

    private final Nodes nodes = new Nodes();
    private final SignatureTable signatures = new SignatureTable();
    private final ProofForest proofs = new ProofForest(nodes);
    private final IntVector undoTrail = new IntVector();

    /** Merges to be made: two nodes and a reason each. After a conflict, the one at the head is the one that failed. */
    private final IntVector pending = new IntVector();

    private int pendingHead;
    private final boolean reversible;
    private final IntVector decided = new IntVector();

    /** Unless it is {@code reversible}, a closure can neither undo nor explain, and takes about half the memory. */
    public CongruenceClosure(boolean reversible) {
        this.reversible = reversible;
        newValue();
        newValue();
    }

    public static int truthValue(boolean value) {
        return value ? TRUE : FALSE;
    }

    public int nodeCount() {
        return nodes.count;
    }

    public int root(int node) {
        return nodes.roots[node];
    }

    /** Makes room for this many nodes in all, of which some are applications. More may still be added. */
    public void reserve(int nodeCount, int applicationCount) {
        nodes.reserve(nodeCount);
        signatures.reserve(applicationCount);
    }

    public int newLeaf() {
        return newNode(Nodes.LEAF, TRUE, TRUE);
    }

    /** A node that can never be equal to another value. */
    public int newValue() {
        return newNode(Nodes.VALUE, TRUE, TRUE);
    }

    public int newEquality(int left, int right) {
        return newNode(Nodes.EQUALITY, left, right);
    }

    /** Applies a function, which is any number from zero up, to one or more arguments. */
    public int newApplication(int function, IntVector args) {
        int node = newNode(function, args.get(0), args.size() > 1 ? args.get(1) : TRUE);
        for (int i = 2; i < args.size(); i++) {
            node = newNode(Nodes.NEXT_ARGUMENT, node, args.get(i));
        }
        return node;
    }

    /** Queues a merge for {@link #close}. Explanations will name it by {@code lit}, any number from zero up. */
    public void merge(int first, int second, int lit) {
        enqueue(first, second, lit);
    }

    /** Makes the queued merges and all that follow. After false, a conflict, only explanation and undo may follow. */
    public boolean close() {
        decided.clear();
        for (; pendingHead < pending.size(); pendingHead += 3) {
            int first = pending.get(pendingHead);
            int second = pending.get(pendingHead + 1);
            int reason = pending.get(pendingHead + 2);
            int firstRoot = nodes.roots[first];
            int secondRoot = nodes.roots[second];
            if (firstRoot == secondRoot) {
                continue;
            }
            if (isValue(secondRoot)) {
                if (isValue(firstRoot)) {
                    return false;
                }
                assignValue(first, second, reason);
            } else if (isValue(firstRoot)) {
                assignValue(second, first, reason);
            } else if (weight(firstRoot) <= weight(secondRoot)) {
                absorb(first, second, reason);
            } else {
                absorb(second, first, reason);
            }
        }
        dropPending();
        return true;
    }

    /** The nodes that the last {@link #close} made equal to true or to false, unless a literal said just that. */
    public IntVector decided() {
        return decided;
    }

    /** Adds the literals that make two nodes equal. */
    public void explain(int first, int second, IntVector lits) {
        proofs.request(first, second);
        proofs.explainRequests(lits);
    }

    public void explainConflict(IntVector lits) {
        int first = pending.get(pendingHead);
        int second = pending.get(pendingHead + 1);
        proofs.explainEdge(first, second, pending.get(pendingHead + 2), lits);
        proofs.request(first, root(first));
        explain(second, root(second), lits);
    }

    public int mark() {
        return undoTrail.size();
    }

    /** Undoes merges and removes nodes, back to a mark. */
    public void undoTo(int mark) {
        dropPending();
        while (undoTrail.size() > mark) {
            int absorbed = undoTrail.pop();
            if (absorbed == NODE_RECORD) {
                removeNewestNode();
            } else {
                separate(absorbed);
            }
        }
    }

    private int newNode(int function, int left, int right) {
        int node = nodes.add(function, left, right);
        if (reversible) {
            proofs.addNode(node);
            undoTrail.add(signatures.size(), NODE_RECORD);
        }
        if (function != Nodes.LEAF && function != Nodes.VALUE && claimSignature(node)) {
            addParent(root(left), node);
            addParent(root(right), node);
        }
        return node;
    }

    private void removeNewestNode() {
        int node = --nodes.count;
        int signatureCount = undoTrail.pop();
        if (signatures.size() > signatureCount) {
            signatures.truncate(signatureCount);
            dropParent(root(nodes.lefts[node]));
            dropParent(root(nodes.rights[node]));
        }
    }

    private void addParent(int root, int parent) {
        if (!isValue(root)) {
            nodes.addParent(root, parent);
        }
    }

    private void dropParent(int root) {
        if (!isValue(root)) {
            nodes.parentCounts[root]--;
        }
    }

    /** Moves the class of {@code from} into that of a value, which never moves again, and so lists no members or parents. */
    private void assignValue(int from, int into, int reason) {
        int[] roots = nodes.roots;
        int absorbed = roots[from];
        int value = roots[into];
        if (reversible) {
            proofs.link(absorbed, from, into, reason);
            undoTrail.add(signatures.size(), absorbed);
        }
        int member = absorbed;
        do {
            roots[member] = value;
            if (value <= FALSE && (member != from || into != value || reason < 0)) {
                decided.add(member);
            }
            if (value == TRUE && nodes.functions[member] == Nodes.EQUALITY) {
                enqueue(nodes.lefts[member], nodes.rights[member], ProofForest.SIDES_OF - member);
            }
            member = nodes.nextMembers[member];
        } while (member != absorbed);
        int[] parents = nodes.parents[absorbed];
        for (int i = 0, count = nodes.parentCounts[absorbed]; i < count; i++) {
            claimSignature(parents[i]);
        }
    }

    /** Moves the class of {@code from} into that of {@code into}, which has no value. */
    private void absorb(int from, int into, int reason) {
        int absorbed = nodes.roots[from];
        int root = nodes.roots[into];
        if (reversible) {
            proofs.link(absorbed, from, into, reason);
            undoTrail.add(nodes.parentCounts[root], signatures.size(), absorbed);
        }
        relabel(absorbed, root);
        crossRings(absorbed, root);
        nodes.classSizes[root] += nodes.classSizes[absorbed];
        int[] parents = nodes.parents[absorbed];
        for (int i = 0, count = nodes.parentCounts[absorbed]; i < count; i++) {
            if (claimSignature(parents[i])) {
                nodes.addParent(root, parents[i]);
            }
        }
    }

    private void separate(int absorbed) {
        int root = nodes.roots[absorbed];
        signatures.truncate(undoTrail.pop());
        proofs.unlink(absorbed);
        if (!isValue(root)) {
            nodes.parentCounts[root] = undoTrail.pop();
            crossRings(absorbed, root);
            nodes.classSizes[root] -= nodes.classSizes[absorbed];
        }
        relabel(absorbed, absorbed);
    }

    private void relabel(int ring, int root) {
        int member = ring;
        do {
            nodes.roots[member] = root;
            member = nodes.nextMembers[member];
        } while (member != ring);
    }

    /** Records the node under its current signature and returns true, or else queues the merge that it calls for. */
    private boolean claimSignature(int node) {
        int[] roots = nodes.roots;
        int function = nodes.functions[node];
        int left = roots[nodes.lefts[node]];
        int right = roots[nodes.rights[node]];
        boolean swap = false;
        if (function == Nodes.EQUALITY) {
            if (left == right) {
                enqueue(node, TRUE, ProofForest.SIDES_EQUAL);
                return false;
            }
            if (isValue(left) && isValue(right)) {
                enqueue(node, FALSE, ProofForest.SIDES_APART);
                return false;
            }
            swap = left > right;
        }
        int twin = signatures.putIfAbsent(function, swap ? right : left, swap ? left : right, node);
        if (twin == SignatureTable.ABSENT) {
            return true;
        }
        enqueue(node, twin, roots[nodes.lefts[twin]] == left ? ProofForest.CONGRUENT : ProofForest.CROSSWISE);
        return false;
    }

    private void enqueue(int first, int second, int reason) {
        if (nodes.roots[first] != nodes.roots[second]) {
            pending.add(first, second, reason);
        }
    }

    private void dropPending() {
        pending.clear();
        pendingHead = 0;
    }

    /** Joins two rings, or splits one: the operation is its own inverse. */
    private void crossRings(int first, int second) {
        int next = nodes.nextMembers[first];
        nodes.nextMembers[first] = nodes.nextMembers[second];
        nodes.nextMembers[second] = next;
    }

    private boolean isValue(int root) {
        return nodes.functions[root] == Nodes.VALUE;
    }

    private int weight(int root) {
        return nodes.classSizes[root] + nodes.parentCounts[root];
    }
}
