package sparsify.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the texts, a slash ends a line. */
class VectorFileTest {
    private static final double[][] VECTORS = {{0.5, -2, 3}, {1, 0.25, 4.5}};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            0.5,-2,3/1,0.25,4.5                                                  => 1 2
            5e-1 -2e0 3e0/1e0 2.5e-1 4.5e0                                       => 1 2
            a,0.5,-2,3/b,1,0.25,4.5                                              => a b
            17,0.5,-2,3/40,1,0.25,4.5                                            => 17 40
            2 3/a 0.5 -2 3/b 1 0.25 4.5                                          => a b
            Genes/name;x;y;z/a;0,5;-2;3/b;1;0,25;4,5                             => a b
            0,1,2/0.5,-2,3/1,0.25,4.5                                            => 1 2
            ,0,1,2/0,0.5,-2,3/1,1,0.25,4.5                                       => 0 1
            ,word,0,1,2/0,a,0.5,-2,3/1,b,1,0.25,4.5                              => a b
            x0,x1,x2,digit/0.5,-2,3,7/1,0.25,4.5,7                               => 1 2
            movieId,wit,pace,gore,class/8,0.5,-2,3,1/9,1,0.25,4.5,1              => 8 9
            wit,pace,gore,class/m,m,m,/0.5,-2,3,1/1,0.25,4.5,1                   => 1 2
            "x" "y" "z"/"a" 0.5 -2 3/"b" 1 0.25 4.5                              => a b
            genres,title,x,y,z/A|B,1984,0.5,-2,3/A|C,b,1,0.25,4.5                => 1984 b
            ,text,year,embedding/0,a,1999,"[0.5, -2, 3]"/1,b,2001,"[1, .25, 4.5]" => a b
            name,v/a,"[ 0.5 -2./  3. ]"/b,[1.   0.25 4.5 ]                       => a b
            a;[np.float32(0.5), np.float32(-2), np.float32(3)]/b;[1, 0.25, 4.5]  => a b
            a,"array([0.5, -2, 3], dtype=float32)"/b,"tensor([1, 0.25, 4.5])"    => a b
            [0.5, -2, 3]/[1, 0.25, 4.5]                                          => 1 2
            id,text,v/a,"one/# heading","[0.5, -2, 3]"/b,two,"[1, 0.25, 4.5]"    => a b
            """)
    void everyLayoutGivesTheSameVectors(String text, String names) throws IOException {
        VectorFile file = read(text, "");
        assertThat(file.vectors()).containsExactly(VECTORS);
        assertThat(file.names()).containsExactly(names.split(" "));
    }

    @Test
    void otherColumnsAreKeptAndSaidNotToBeCompared() throws IOException {
        VectorFile file = read("x0,x1,class,name,note/1,2,8,a,/3,4,9,a,odd", "");
        assertThat(file.texts()).isEqualTo(Map.of("class", List.of("8", "9"), "note", List.of("", "odd")));
        assertThat(file.how()).contains("names in 'name'", "from 'x0' to 'x1'", "not compared: 'class', 'note'");
        assertThat(file.names()).containsExactly("a", "a (line 3)");
        assertThat(file.warnings()).singleElement().asString().contains("repeat");
    }

    @Test
    void aGapIsNaNAndARowOfGapsIsNoVector() throws IOException {
        assertThat(read("name,x,y/a,1,NA/b,,/c,,2/d,3,4", "").vectors()).containsExactly(new double[][] {
            {1, Double.NaN}, {}, {Double.NaN, 2}, {3, 4}
        });
    }

    @Test
    void aColumnThatDecidesAloneIsPointedOutAndCanBeLeftOut() throws IOException {
        String text = "film,wit,pace,year,gore/a,0.5,-2,1999,3/b,1,0.25,2001,4.5";
        assertThat(read(text, "").warnings()).singleElement().asString().contains("'year'", "-Dcolumns");
        for (String columns : List.of("FILM, wit..pace,gore", ",2..3,5")) {
            assertThat(read(text, columns).vectors()).containsExactly(VECTORS);
        }
        assertThatThrownBy(() -> read(text, "film,wit..sound")).hasMessageContaining("names 'sound'");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            a,"[1, 2]"/b,"[1, 2, 3]"                   => Line 2 has 3 numbers, and line 1 has 2
            a,[0.1 0.2 ... 0.3]/b,[1 2 ... 3]          => Line 1 has a list that was cut short
            a,[0.1,0.2,0.3,0.4]/b,[1,2,3,4]            => Line 1 has a list that its separators split
            a,"[1, 2]"/b,"[1, two]"                    => Line 2 has no list of finite numbers
            u,v/"[1, 2]","[3, 4]"                      => has 2 lists
            name,x,y/a,1,2/b,1,2,5/c,3,4               => Line 3 has 4 values, where 3 are expected
            name,x,y/a,1,2/b,inf,2/c,3,4               => Line 3 has the value 'inf'
            name,x,y,z/a,1,2,(3)/b,1,2,(4)             => Line 2 has the value '(3)'
            x,y,z/1,2,3/#REF!,2,3                      => Line 3 starts with '#REF!'
            0.5,0.2,0/0.1,0.3,1/0.4,0.4,1              => no header says whether that is a class
            a,1,2/b,2,1/c,0,3/d,1,1/Total,4,7          => Line 5 is the total
            a,b,1.5/b,c,2                              => use -Dedges
            name,x,y                                   => has no numbers
            """)
    void whatIsAmbiguousIsRefusedWithTheLineAndTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text, "")).isInstanceOf(Unreadable.class).hasMessageContaining(cause);
    }

    private VectorFile read(String text, String columns) throws IOException {
        return VectorFile.read(
                Files.writeString(folder.resolve("vectors"), text.replace('/', '\n')), new Hints("", columns, "", ""));
    }
}
