using System.IO.Compression;
using Parquet.Meta;

namespace NoiseValidation.Formats.Tables;

/// <summary>A data page without its compression.</summary>
/// <param name="Levels">Which of its rows have a value, in runs. Empty for a column that has no nulls.</param>
internal sealed record ParquetPage(int Rows, Encoding Encoding, byte[] Levels, byte[] Values);

/// <summary>The data pages of a column that is not nested (parquet-format: parquet.thrift, and Thrift's compact protocol).</summary>
/// <param name="reader">Over the whole file.</param>
internal sealed class ParquetPages(BinaryReader reader, ColumnMetaData column, bool isNullable)
{
    private const int LargestPageBytes = 1 << 26;

    public IEnumerable<ParquetPage> Read()
    {
        reader.BaseStream.Position = column.DataPageOffset;
        for (long rows = 0; rows < column.NumValues; )
        {
            Dictionary<string, int> header = [];
            ReadFields(header, prefix: "");
            var page = header.ContainsKey(Field.SecondRows) ? SecondVersion(header) : FirstVersion(header);
            rows += page.Rows > 0 ? page.Rows : throw new InvalidDataException();
            yield return page;
        }
    }

    /// <summary>The levels are compressed with the values, and follow their length.</summary>
    private ParquetPage FirstVersion(Dictionary<string, int> header)
    {
        byte[] page = Unpacked(header[Field.PackedBytes], header[Field.Bytes], column.Codec);
        int valuesAt = isNullable ? sizeof(int) + BitConverter.ToInt32(page) : 0;
        byte[] levels = isNullable ? page[sizeof(int)..valuesAt] : [];
        return new(header[Field.FirstRows], (Encoding)header[Field.FirstEncoding], levels, page[valuesAt..]);
    }

    private ParquetPage SecondVersion(Dictionary<string, int> header)
    {
        byte[] levels = Bytes(header[Field.LevelBytes]);
        var used = header.GetValueOrDefault(Field.IsPacked, 1) == 1 ? column.Codec : CompressionCodec.UNCOMPRESSED;
        byte[] values = Unpacked(header[Field.PackedBytes] - levels.Length, header[Field.Bytes] - levels.Length, used);
        return new(header[Field.SecondRows], (Encoding)header[Field.SecondEncoding], levels, values);
    }

    private byte[] Bytes(int count) =>
        count <= LargestPageBytes ? reader.ReadBytes(count) : throw new InvalidDataException();

    private byte[] Unpacked(int packedBytes, int bytes, CompressionCodec codec)
    {
        byte[] packed = Bytes(packedBytes);
        byte[] plain = bytes <= LargestPageBytes ? new byte[bytes] : throw new InvalidDataException();
        if (codec == CompressionCodec.SNAPPY && bytes > 0)
        {
            Snappier.Snappy.Decompress(packed, plain);
            return plain;
        }

        using var source = new MemoryStream(packed);
        using Stream stream = codec switch
        {
            CompressionCodec.UNCOMPRESSED or CompressionCodec.SNAPPY => source,
            CompressionCodec.GZIP => new GZipStream(source, CompressionMode.Decompress),
            CompressionCodec.BROTLI => new BrotliStream(source, CompressionMode.Decompress),
            CompressionCodec.ZSTD => new ZstdSharp.DecompressionStream(source),
            _ => throw new NotSupportedException(),
        };
        stream.ReadExactly(plain);
        return plain;
    }

    /// <summary>Keeps each whole number and flag under the numbers of its field and those around it, as in "8.1".</summary>
    private void ReadFields(Dictionary<string, int> fields, string prefix)
    {
        const int longestPrefix = 12;
        int field = 0;
        for (int start = reader.ReadByte(); start != 0; start = reader.ReadByte())
        {
            field = start >> 4 == 0 ? (int)ZigZag() : field + (start >> 4);
            switch ((ThriftType)(start & 0x0f))
            {
                case var flag and (ThriftType.True or ThriftType.False):
                    fields[$"{prefix}{field}"] = flag == ThriftType.True ? 1 : 0;
                    break;
                case ThriftType.Int32 or ThriftType.Int64:
                    fields[$"{prefix}{field}"] = (int)ZigZag();
                    break;
                case ThriftType.Binary:
                    Bytes(reader.Read7BitEncodedInt());
                    break;
                case ThriftType.Struct when prefix.Length < longestPrefix:
                    ReadFields(fields, $"{prefix}{field}.");
                    break;
                default:
                    throw new InvalidDataException();
            }
        }
    }

    private long ZigZag()
    {
        long folded = reader.Read7BitEncodedInt64();
        return (folded >>> 1) ^ -(folded & 1);
    }

    private enum ThriftType
    {
        True = 1,
        False = 2,
        Int32 = 5,
        Int64 = 6,
        Binary = 8,
        Struct = 12,
    }

    /// <summary>
    /// The numbers of the fields of a PageHeader, and of the DataPageHeader of either version within it.
    /// </summary>
    private static class Field
    {
        public const string Bytes = "2";
        public const string PackedBytes = "3";
        public const string FirstRows = "5.1";
        public const string FirstEncoding = "5.2";
        public const string SecondRows = "8.1";
        public const string SecondEncoding = "8.4";
        public const string LevelBytes = "8.5";
        public const string IsPacked = "8.7";
    }
}
