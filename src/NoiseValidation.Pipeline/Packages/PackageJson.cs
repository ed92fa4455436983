using System.IO.Compression;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Formats.Files;
using NoiseValidation.Pipeline.Calendar;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>Writes and reads a package's record and its days. A number reads back as exactly what was written.</summary>
internal static class PackageJson
{
    private static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        // It goes into no web page, so quotes can stay readable.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { KeepOnlyData } },
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower),
            new WordConverter<ModelId>(),
            new WordConverter<ReadingBasis>(),
            new WordConverter<ThrustStatus>(),
            new WordConverter<EventFlag>(),
        },
    };

    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true, NewLine = "\n" };

    public static void Write(PackageRecord record, Stream file) => JsonSerializer.Serialize(file, record, Indented);

    public static void Write(DayFacts day, Stream file)
    {
        using var packed = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
        JsonSerializer.Serialize(packed, day, Compact);
    }

    /// <summary>Its scope lacks its functions.</summary>
    public static PackageRecord ReadRecord(InputFile file)
    {
        int format = Read<Versioned>(file, file.Open).Format;
        return format == PackageRecord.CurrentFormat
            ? Read<PackageRecord>(file, file.Open)
            : throw file.Refusal(
                $"it is of package format {format}, and this noiseval reads format {PackageRecord.CurrentFormat}",
                "Upgrade noiseval."
            );
    }

    public static DayFacts ReadDay(InputFile file, LocalCalendar calendar) =>
        Read<DayFacts>(file, () => new GZipStream(file.Open(), CompressionMode.Decompress)) with
        {
            HourOf = calendar.HourOf,
        };

    private static T Read<T>(InputFile file, Func<Stream> open)
    {
        try
        {
            using var stream = open();
            return JsonSerializer.Deserialize<T>(stream, Compact) ?? throw new JsonException("It holds nothing.");
        }
        catch (Exception error) when (error is JsonException or InvalidDataException)
        {
            throw file.Refusal(
                $"it cannot be read ({error.Message.TrimEnd('.')})",
                "Use the package as it was written, and the noiseval that its report names."
            );
        }
    }

    /// <summary>Leaves out functions and what is computed from other properties, and requires a record's own values.</summary>
    private static void KeepOnlyData(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            if (property.Set is null || property.PropertyType.IsAssignableTo(typeof(Delegate)))
            {
                property.Get = null;
                property.IsRequired = false;
            }
            else if (
                property.AssociatedParameter is
                { HasDefaultValue: false, IsNullable: false, IsMemberInitializer: false }
            )
            {
                property.IsRequired = true;
            }
        }
    }

    private sealed record Versioned(int Format);
}
