using System.Diagnostics.CodeAnalysis;

namespace Continuation.Runner.Input;

/// <summary>What the user said about a data file: the raw values of the flags, null where one was not given.</summary>
public sealed record DataSelection
{
    /// <summary><c>--column</c>: the column of values, by name or by position from 1.</summary>
    public string? Column { get; init; }

    /// <summary><c>--by</c>: the column that names each row's group.</summary>
    public string? By { get; init; }

    /// <summary><c>--status</c>: the column that tells observed values from right-censored ones.</summary>
    public string? Status { get; init; }

    /// <summary><c>--censored</c>: the same, for a column where 1, yes or true marks a right-censored value.</summary>
    public string? Censored { get; init; }

    /// <summary><c>--lower</c>: the column of lower bounds.</summary>
    public string? Lower { get; init; }

    /// <summary><c>--upper</c>: the column of upper bounds.</summary>
    public string? Upper { get; init; }

    /// <summary><c>--count</c>: the column that says how many units a row stands for.</summary>
    public string? Count { get; init; }

    /// <summary><c>--sheet</c>: a workbook's sheet, by name or by position from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// <c>--delimiter</c>: one character, or <c>comma</c>, <c>semicolon</c>, <c>tab</c>, <c>space</c> or <c>none</c>.
    /// </summary>
    public string? Delimiter { get; init; }

    /// <summary><c>--decimal</c>: <c>point</c> or <c>comma</c>, or the character itself.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "Each property is named after its flag.")]
    public string? Decimal { get; init; }

    /// <summary><c>--encoding</c>: the name or number of a text encoding.</summary>
    public string? Encoding { get; init; }

    /// <summary><c>--header</c> or <c>--no-header</c>: whether the table's first row names its columns.</summary>
    public bool? Header { get; init; }

    /// <summary><c>--skip</c>: how many rows at the top of the file to ignore.</summary>
    public int? Skip { get; init; }

    /// <summary>The columns asked for, in any role.</summary>
    internal string[] Columns =>
        Array.FindAll([Column, By, Status, Censored, Lower, Upper, Count], column => column is not null)!;
}
