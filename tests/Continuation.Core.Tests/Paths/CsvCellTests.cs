namespace Continuation.Core.Tests.Paths;

public class CsvCellTests
{
    [Theory]
    [InlineData("plain", "plain", "plain")]
    [InlineData("a;\"b\"", "\"a;\"\"b\"\"\"", "\"a;\"\"b\"\"\"")]
    [InlineData(" =1+1", "' =1+1", "' =1+1")]
    [InlineData("-40", "'-40", "-40")]
    [InlineData("-Infinity", "'-Infinity", "'-Infinity")]
    [InlineData("\t-40", "\"'\t-40\"", "\"'\t-40\"")]
    public void Separators_are_quoted_and_formulas_are_guarded(string cell, string asText, string asTextOrNumber) =>
        Assert.Equal((asText, asTextOrNumber), (CsvCell.Text(cell), CsvCell.TextOrNumber(cell)));
}
