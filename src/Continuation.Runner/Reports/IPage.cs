namespace Continuation.Runner.Reports;

/// <summary>
/// Takes a result's words and tables. The terminal's page and a report's both implement it, so that one writer serves
/// both and they cannot disagree.
/// </summary>
public interface IPage
{
    /// <summary>Writes a line. The first is the title, and an empty one ends a block.</summary>
    void Line(string text = "");

    /// <summary>Starts a part.</summary>
    void Heading(string text);

    /// <summary>Writes running text. The first after the title is the verdict.</summary>
    void Paragraph(string text, string indent = "");

    /// <summary>Writes each remark once, and leaves out the nulls.</summary>
    void Notes(IEnumerable<string?> notes);

    /// <summary>Writes rows of cells.</summary>
    void Table(IEnumerable<string[]> rows);
}
