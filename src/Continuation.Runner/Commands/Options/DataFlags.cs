using System.CommandLine;
using Continuation.Runner.Input;
using Continuation.Runner.Output;

namespace Continuation.Runner.Commands;

/// <summary>The data file and the options that say how to read it.</summary>
internal sealed class DataFlags(Verb verb)
{
    private readonly Argument<string> file = verb.FileArgument("FILE", "Text, xlsx or xls; - for standard input.");
    private readonly Option<string> column = verb.Flag(
        "--column",
        "C",
        "The column of values: a name, or a position from 1."
    );
    private readonly Option<string> by = verb.Flag("--by", "C", "Treat each group named in this column on its own.");
    private readonly Option<string> status = verb.Flag(
        "--status",
        "C",
        "The column with 1 for observed and 0 for right-censored."
    );
    private readonly Option<string> censored = verb.Flag(
        "--censored",
        "C",
        "The column with 1 for right-censored and 0 for observed."
    );
    private readonly Option<string> lower = verb.Flag("--lower", "C", "The column of lower bounds; empty is open.");
    private readonly Option<string> upper = verb.Flag(
        "--upper",
        "C",
        "The column of upper bounds; equal bounds are an exact value."
    );
    private readonly Option<string> count = verb.Flag(
        "--count",
        "C",
        "The column that says how many units a row stands for."
    );
    private readonly Option<string> sheet = verb.Flag(
        "--sheet",
        "S",
        "A workbook's sheet: a name, or a position from 1."
    );
    private readonly Option<string> delimiter = verb.Flag(
        "--delimiter",
        "D",
        "comma, semicolon, tab, space, none or one character."
    );
    private readonly Option<string> mark = verb.Flag("--decimal", "point|comma", "The decimal mark in the file.");
    private readonly Option<string> encoding = verb.Flag("--encoding", "E", "The text encoding, such as windows-1250.");
    private readonly Option<bool> header = verb.Switch("--header", "The first row names the columns.");
    private readonly Option<bool> noHeader = verb.Switch("--no-header", "The first row is data.");
    private readonly Option<string> skip = verb.Flag("--skip", "N", "Ignore the first N rows.");

    private readonly Option<string> zeros = verb.Flag(
        "--zeros",
        "mass",
        "Give zeros a probability of their own, zeroShare, in a model of positive values."
    );

    public bool HasZeroMass(Arguments arguments) => arguments.Choice(zeros, "mass") is not null;

    public string Path(Arguments arguments) => arguments.Text(file);

    public bool HasGroups(Arguments arguments) => arguments.Has(by);

    public DataSet Read(Arguments arguments, Terminal terminal, IGroupListener? listener)
    {
        arguments.RefuseTogether(header, noHeader);
        var selection = new DataSelection
        {
            Column = arguments.Text(column),
            By = arguments.Text(by),
            Status = arguments.Text(status),
            Censored = arguments.Text(censored),
            Lower = arguments.Text(lower),
            Upper = arguments.Text(upper),
            Count = arguments.Text(count),
            Sheet = arguments.Text(sheet),
            Delimiter = arguments.Text(delimiter),
            Decimal = arguments.Text(mark),
            Encoding = arguments.Text(encoding),
            Header =
                arguments.Has(header) ? true
                : arguments.Has(noHeader) ? false
                : null,
            Skip = (int?)arguments.Whole(skip, 0, int.MaxValue),
        };
        DataSet data;
        using (Path(arguments) == "-" ? null : terminal.ShowProgress("Reading"))
            data = DataReader.Read(Path(arguments), terminal.Input, selection, listener, terminal.Cancellation);
        foreach (string note in data.Notes)
            terminal.Note(note);
        foreach (string warning in data.Warnings)
            terminal.Warning(warning);
        return data;
    }
}
