package dev.locust.format.parquet;

import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;

/**
 * A file's schema, flattened.
 *
 * @param leftOut the names of the lists, maps and variants
 * @param chunkCount the chunks in a row group, theirs included
 */
record Leaves(List<Leaf> flat, List<String> leftOut, int chunkCount) {
    /** The key in a footer whose value lists, with commas, the chunks whose text is an INTERVAL. */
    static final String INTERVALS_KEY = "locust.intervals";

    private static final int MAX_DEPTH = 200;

    /**
     * A column with at most one value in a row.
     *
     * @param name with the names of the structs around it, and dots
     * @param chunk its place in a row group
     * @param presentLevel the definition level of a value that is not NULL
     * @param type the meaning's, unless the footer says more
     */
    record Leaf(String name, int chunk, SchemaElement element, int presentLevel, Meaning meaning, Type type) {
        org.apache.parquet.format.Type physical() {
            return element.type;
        }
    }

    static Leaves of(FileMetaData footer, boolean binaryIsText) {
        Walk walk = new Walk(footer, binaryIsText);
        walk.children(walk.elements.next(), "", 0, 0, true);
        Damage.unless(!walk.elements.hasNext(), "its schema is not a tree");
        return new Leaves(List.copyOf(walk.flat), List.copyOf(walk.leftOut), walk.chunkCount);
    }

    private static final class Walk {
        private final Iterator<SchemaElement> elements;
        private final boolean binaryIsText;
        private final Set<String> intervals = new HashSet<>();
        private final List<Leaf> flat = new ArrayList<>();
        private final List<String> leftOut = new ArrayList<>();
        private int chunkCount;

        Walk(FileMetaData footer, boolean binaryIsText) {
            this.elements = footer.schema.iterator();
            this.binaryIsText = binaryIsText;
            if (footer.isSetKey_value_metadata()) {
                footer.key_value_metadata.stream()
                        .filter(entry -> entry.key.equals(INTERVALS_KEY) && entry.isSetValue())
                        .forEach(entry -> intervals.addAll(List.of(entry.value.split(",", -1))));
            }
        }

        void children(SchemaElement parent, String prefix, int parentLevel, int depth, boolean parentIsFlat) {
            if (depth > MAX_DEPTH) {
                throw ParquetFile.unsupported("a schema nested more than " + MAX_DEPTH + " deep");
            }
            for (int i = 0; i < parent.num_children; i++) {
                SchemaElement element = elements.next();
                String name = prefix + element.name;
                int level = parentLevel + (element.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0);
                boolean isFlat = parentIsFlat && !isCollection(element);
                if (parentIsFlat && !isFlat) {
                    leftOut.add(name);
                }
                if (element.num_children > 0 || !element.isSetType()) {
                    children(element, name + ".", level, depth + 1, isFlat);
                    continue;
                }
                if (isFlat) {
                    Meaning meaning = Meanings.of(element, binaryIsText);
                    Type type = intervals.contains(Integer.toString(chunkCount)) ? Type.INTERVAL : meaning.type();
                    flat.add(new Leaf(name, chunkCount, element, level, meaning, type));
                }
                chunkCount++;
            }
        }

        private static boolean isCollection(SchemaElement element) {
            return element.repetition_type == FieldRepetitionType.REPEATED
                    || element.converted_type == ConvertedType.LIST
                    || element.converted_type == ConvertedType.MAP
                    || (element.isSetLogicalType()
                            && (element.logicalType.isSetLIST()
                                    || element.logicalType.isSetMAP()
                                    || element.logicalType.isSetVARIANT()));
        }
    }
}
