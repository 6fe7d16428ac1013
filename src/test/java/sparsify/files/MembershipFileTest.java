package sparsify.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the texts, a slash ends a line. */
class MembershipFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            member,group/7,7/8,7                                  => 7>7:1.0 8>7:1.0
            7 7/8 7                                               => 7>7:1.0 8>7:1.0
            Product;Customer ID;Qty/tea;ann;1,5/tea;bob;2         => ann>tea:1.5 bob>tea:2.0
            userId,movieId,rating,timestamp/1,31,2.5,99/2,31,4,98 => 1>31:2.5 2>31:4.0
            order_id,customer_id,sku/1,ann,tea/2,bob,tea          => ann>tea:1.0 bob>tea:1.0
            ,who,what/0,ann,tea/1,bob,tea                         => ann>tea:1.0 bob>tea:1.0
            Sales/who,what,kilos/ann,tea,2/bob,tea,3              => ann>tea:2.0 bob>tea:3.0
            """)
    void rowsAreAMemberAGroupAndMaybeAWeight(String text, String expected) throws IOException {
        MembershipFile file = read(text, Hints.NONE);
        assertThat(IntStream.range(0, file.memberOf().length)
                        .mapToObj(row -> file.members().get(file.memberOf()[row]) + ">"
                                + file.groups().get(file.groupOf()[row]) + ":"
                                + file.rows().weights()[row]))
                .containsExactly(expected.split(" "));
    }

    @Test
    void aMemberAndAGroupOfOneNameAreTwoThings() throws IOException {
        MembershipFile file = read("customer,product/7,8/8,7/9,7", Hints.NONE);
        assertThat(file.members()).containsExactly("7", "8", "9");
        assertThat(file.groups()).containsExactly("8", "7");
        assertThat(file.groupOf()).containsExactly(0, 1, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            oat milk,tea,jam/tea/jam,oat milk               => oat milk+tea+jam tea jam+oat milk
            My shop/a;b;c/b;;/c;a;                          => a+b+c b c+a
            0 1 2 3/1 2/3 0 2                               => 0+1+2+3 1+2 3+0+2
            Item 1,Item 2,Item 3/a,b,c/b,,/c,a,             => a+b+c b c+a
            ,0,1,2/0,a,b,c/1,b,,/2,c,a,/3,a,,/4,b,c,        => a+b+c b c+a a b+c
            T1,a,b,c/T2,b/T3,c,a/T4,a/T5,b,c                => a+b+c b c+a a b+c
            oat milk/oat milk,tea/green tea/oat milk        => oat milk oat milk+tea green tea oat milk
            """)
    void theItemsOfABasketAreItsMembers(String text, String expected) throws IOException {
        assertThat(baskets(read(text, Hints.NONE))).isEqualTo(expected);
    }

    @Test
    void basketsOfOneLengthMustBeCalledSo() throws IOException {
        String text = "a,b,c,d/b,c,d,e";
        assertThatThrownBy(() -> read(text, Hints.NONE)).hasMessageContainingAll("4 values", "-Dcolumns", "-Dbaskets");
        assertThat(baskets(read(text, new Hints("", "", "", "true")))).isEqualTo("a+b+c+d b+c+d+e");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            ann,tea,2/bob,tea/ann,jam,1            => Line 2 has no weight
            customer,product,price/ann,tea,2       => the column 'price' may be one
            customer,product/ann,tea/bob           => Line 3 has no group
            a,b,c/#d,e/a                           => Line 2 starts with '#d'
            """)
    void whatIsAmbiguousIsRefusedWithTheLineAndTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text, Hints.NONE))
                .isInstanceOf(Unreadable.class)
                .hasMessageContaining(cause);
    }

    private MembershipFile read(String text, Hints hints) throws IOException {
        return MembershipFile.read(Files.writeString(folder.resolve("memberships"), text.replace('/', '\n')), hints);
    }

    private static String baskets(MembershipFile file) {
        return IntStream.range(0, file.groups().size())
                .mapToObj(group -> IntStream.range(0, file.groupOf().length)
                        .filter(row -> file.groupOf()[row] == group)
                        .mapToObj(row -> file.members().get(file.memberOf()[row]))
                        .collect(Collectors.joining("+")))
                .collect(Collectors.joining(" "));
    }
}
