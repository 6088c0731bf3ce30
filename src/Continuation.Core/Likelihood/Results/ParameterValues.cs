using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Continuation.Likelihood;

/// <summary>Numbers by parameter name, in the parameters' order.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It reads as what it holds.")]
public sealed class ParameterValues : IReadOnlyDictionary<string, double>
{
    private readonly double[] values;

    internal ParameterValues(IReadOnlyList<Parameter> parameters, double[] values) =>
        (Definitions, this.values) = (parameters, values);

    /// <summary>The parameters.</summary>
    public IReadOnlyList<Parameter> Definitions { get; }

    /// <inheritdoc/>
    public int Count => values.Length;

    /// <inheritdoc/>
    public IEnumerable<string> Keys => Definitions.Select(parameter => parameter.Name);

    /// <inheritdoc/>
    public IEnumerable<double> Values => Array.AsReadOnly(values);

    /// <inheritdoc/>
    public double this[string key] =>
        TryGetValue(key, out double value)
            ? value
            : throw new KeyNotFoundException($"There is no parameter '{key}'. There are: {string.Join(", ", Keys)}.");

    /// <summary>The values in the parameters' order.</summary>
    public ReadOnlySpan<double> AsSpan() => values;

    /// <inheritdoc/>
    public bool ContainsKey(string key) => TryGetValue(key, out _);

    /// <inheritdoc/>
    public bool TryGetValue(string key, out double value)
    {
        int index = IndexOf(Definitions, key);
        value = index < 0 ? 0 : values[index];
        return index >= 0;
    }

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, double>> GetEnumerator() =>
        Keys.Zip(values, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(", ", this.Select(pair => FormattableString.Invariant($"{pair.Key} = {pair.Value:G7}")));

    internal static int IndexOf(IReadOnlyList<Parameter> parameters, string name)
    {
        for (int i = 0; i < parameters.Count; i++)
        {
            if (parameters[i].Name == name)
                return i;
        }

        return -1;
    }
}
