using System.Runtime.InteropServices;
using System.Security.Cryptography;
using NoiseValidation.Acoustics.Waves;
using NoiseValidation.Pipeline.Files;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>
/// A file for each table's sheets: for each its ranges as a byte and then its gains, and at the end the SHA-256 of all
/// that, so that a damaged file is passed over.
/// </summary>
internal sealed class FieldTableFiles(string folder)
{
    public void Load(FieldTable table)
    {
        ReadOnlySpan<byte> left = SoundContent(PathOf(table.Key));
        for (int group = 0; left.Length > 0; group++)
        {
            var gains = left.Slice(1, left[0] * WaveSheet.ValuesPerRange * sizeof(float));
            float[] values = new float[gains.Length / sizeof(float)];
            gains.CopyTo(MemoryMarshal.AsBytes(values.AsSpan()));
            table.Keep(group, new(values));
            left = left[(1 + gains.Length)..];
        }
    }

    public void Save(FieldTable table)
    {
        using var content = new MemoryStream();
        foreach (var sheet in table.Sheets)
        {
            content.WriteByte((byte)sheet.Ranges);
            content.Write(MemoryMarshal.AsBytes(sheet.Gains));
        }

        content.Write(SHA256.HashData(content.GetBuffer().AsSpan(0, (int)content.Length)));
        AtomicFile.Write(PathOf(table.Key), content.ToArray());
    }

    /// <summary>Empty if the file is missing or damaged.</summary>
    private static ReadOnlySpan<byte> SoundContent(string path)
    {
        byte[] file = File.Exists(path) ? File.ReadAllBytes(path) : [];
        var content = file.AsSpan(0, Math.Max(0, file.Length - SHA256.HashSizeInBytes));
        return SHA256.HashData(content).AsSpan().SequenceEqual(file.AsSpan(content.Length)) ? content : [];
    }

    private string PathOf(FieldKey key) =>
        Path.Combine(folder, $"{Digest.Of(key, typeof(FieldTable).Module.ModuleVersionId)}.field");
}
