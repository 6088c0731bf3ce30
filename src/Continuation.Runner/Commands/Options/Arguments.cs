using System.CommandLine;
using System.Globalization;
using Continuation.Runner.Input;

namespace Continuation.Runner.Commands;

/// <summary>The values of the options, checked. Each is null or empty if its option was not given.</summary>
internal sealed class Arguments(ParseResult parsed)
{
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public string Text(Argument<string> argument) => parsed.GetResult(argument)!.Tokens[0].Value;

    public string? Text(Option<string> option) => parsed.GetResult(option)?.Tokens[0].Value;

    public string[] Texts(Option option) =>
        parsed.GetResult(option) is { } result ? [.. result.Tokens.Select(token => token.Value)] : [];

    /// <summary>The items of a list with commas between them.</summary>
    public string[] List(Option option)
    {
        string[] items = [.. Texts(option).SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries))];
        return items.Contains("") ? throw new UsageException($"{option.Name} has an empty item.") : items;
    }

    public string? Choice(Option<string> option, params string[] choices) =>
        Text(option) is not { } text
            ? null
            : Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
                ?? throw Suggestion.Unknown(option.Name, text, choices);

    public long? Whole(Option<string> option, long least, long most)
    {
        if (Text(option) is not { } text)
            return null;
        return
            long.TryParse(
                text,
                NumberStyles.Integer | NumberStyles.AllowExponent,
                CultureInfo.InvariantCulture,
                out long value
            )
            && value >= least
            && value <= most
            ? value
            : throw new UsageException(
                $"{option.Name} takes a whole number from {least} to {most}, not {InputMessages.Quote(text)}."
            );
    }

    public double? Number(Option<string> option) => Text(option) is { } text ? Parse(option, text) : null;

    public double[] Numbers(Option option) => Array.ConvertAll(List(option), text => Parse(option, text));

    public double? Probability(Option<string> option) =>
        Number(option) is { } value ? RequireProbability(option, value) : null;

    public double[] Probabilities(Option option) =>
        Array.ConvertAll(Numbers(option), value => RequireProbability(option, value));

    /// <summary>A list of name=value.</summary>
    public Dictionary<string, double> Assignments(Option option)
    {
        Dictionary<string, double> values = [];
        foreach (string item in List(option))
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [[_, ..] name, var value])
                throw new UsageException(
                    $"{option.Name} takes name=value, such as shape=1.5, not {InputMessages.Quote(item)}."
                );
            if (!values.TryAdd(name, Parse(option, value)))
                throw new UsageException($"{option.Name} gives {InputMessages.Quote(name)} twice.");
        }

        return values;
    }

    public void RefuseTogether(Option first, Option second)
    {
        if (Has(first) && Has(second))
            throw new UsageException($"Give {first.Name} or {second.Name}, not both.");
    }

    private static double RequireProbability(Option option, double value) =>
        value is > 0 and < 1
            ? value
            : throw new UsageException(
                $"{option.Name} must lie strictly between 0 and 1, such as 0.95 for 95%, not {value}."
            );

    private static double Parse(Option option, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new UsageException(
                $"{option.Name} takes a finite number with a decimal point, not {InputMessages.Quote(text)}."
            );
}
