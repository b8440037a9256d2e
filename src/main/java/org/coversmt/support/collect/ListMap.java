package org.coversmt.support.collect;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A map from keys to lists, in the order in which the keys first came. */
public final class ListMap<K, V> {
    private final Map<K, List<V>> lists = new LinkedHashMap<>();

    public void add(K key, V value) {
        List<V> list = lists.get(key);
        if (list == null) {
            list = new ArrayList<>(2);
            lists.put(key, list);
        }
        list.add(value);
    }

    /** The values of a key, which are none if it is absent. */
    public List<V> get(K key) {
        return lists.getOrDefault(key, List.of());
    }

    public Set<K> keys() {
        return lists.keySet();
    }

    public Collection<List<V>> lists() {
        return lists.values();
    }

    public void removeLast(K key) {
        List<V> list = get(key);
        list.remove(list.size() - 1);
        if (list.isEmpty()) {
            lists.remove(key);
        }
    }
}
