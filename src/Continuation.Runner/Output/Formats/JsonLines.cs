using System.Buffers;
using System.Text.Json;

namespace Continuation.Runner.Output;

/// <summary>Writes JSON objects, one a line, with null for a number that does not exist or is not finite.</summary>
internal static class JsonLines
{
    public static Utf8JsonWriter Open(IBufferWriter<byte> output) => new(output, new() { SkipValidation = true });

    /// <summary>Writes one line, whose fields come from <paramref name="writeFields"/>.</summary>
    public static void Write(IBufferWriter<byte> output, Action<Utf8JsonWriter> writeFields)
    {
        using Utf8JsonWriter json = Open(output);
        json.WriteStartObject();
        writeFields(json);
        json.EndLine(output);
    }

    public static void EndLine(this Utf8JsonWriter json, IBufferWriter<byte> output)
    {
        json.WriteEndObject();
        json.Flush();
        json.Reset();
        output.Write("\n"u8);
    }

    public static void Value(this Utf8JsonWriter json, double? value)
    {
        if (value is not { } x || !double.IsFinite(x))
            json.WriteNullValue();
        else if (RecentNumbers.TextOf(x) is { IsEmpty: false } written)
            json.WriteRawValue(written, skipInputValidation: true);
        else
            json.WriteNumberValue(x);
    }

    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        json.Value(value);
    }

    public static void Pair(this Utf8JsonWriter json, double? lower, double? upper)
    {
        json.WriteStartArray();
        json.Value(lower);
        json.Value(upper);
        json.WriteEndArray();
    }

    public static void Numbers(this Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, double>>? values)
    {
        if (values is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        foreach ((string key, double value) in values)
            json.Number(key, value);
        json.WriteEndObject();
    }

    /// <summary>Writes a square matrix by rows, or null if it has no size.</summary>
    public static void Matrix(this Utf8JsonWriter json, string name, int? size, Func<int, int, double?> entry)
    {
        if (size is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartArray(name);
        for (int i = 0; i < size; i++)
        {
            json.WriteStartArray();
            for (int j = 0; j < size; j++)
                json.Value(entry(i, j));
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }

    public static void Object<T>(this Utf8JsonWriter json, string name, T? item, Action<T> writeFields)
        where T : class
    {
        if (item is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        writeFields(item);
        json.WriteEndObject();
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
