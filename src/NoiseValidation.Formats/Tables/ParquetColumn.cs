using System.Text;
using Parquet;
using Parquet.Schema;
using Physical = Parquet.Meta.Type;

namespace NoiseValidation.Formats.Tables;

/// <summary>Reads one column of a row group. The result gives a row's cell as text.</summary>
internal sealed class ParquetColumn(ParquetRowGroupReader group, DataField field)
{
    /// <param name="perSecond">For a column of durations, which are given in seconds: its counts in one.</param>
    /// <exception cref="NotSupportedException">Its type is not read.</exception>
    public Task<Func<int, string>> ReadAsync(double? perSecond)
    {
        // Parquet.Net 6.1 decodes deltas only into plain integers, so dates, times and decimals are read as those.
        return field.SchemaElement switch
        {
            _ when perSecond is { } counts => IntegersAsync<long>(value => TypedCells.Text(value / counts)),
            { Type: Physical.INT32 } element => IntegersAsync<int>(ParquetIntegers.Writer(element)),
            { Type: Physical.INT64 } element => IntegersAsync<long>(ParquetIntegers.Writer(element)),
            { Type: Physical.INT96 } => TypedAsync<DateTime>(),

            { Type: Physical.FLOAT } => TypedAsync<float>(),
            { Type: Physical.DOUBLE } => TypedAsync<double>(),
            _ when field.ClrType == typeof(decimal) => TypedAsync<decimal>(),
            _ when field.ClrType == typeof(Guid) => TypedAsync<Guid>(),
            _ when field.ClrType == typeof(ReadOnlyMemory<char>) => TypedAsync<ReadOnlyMemory<char>>(),
            { Type: Physical.BYTE_ARRAY } => ValuesAsync<ReadOnlyMemory<byte>>(field, Utf8),
            _ => throw new NotSupportedException(),
        };
    }

    private static string Utf8(ReadOnlyMemory<byte> bytes) => Encoding.UTF8.GetString(bytes.Span);

    private Task<Func<int, string>> IntegersAsync<T>(Func<long, string> write)
        where T : struct, System.Numerics.IBinaryInteger<T>
    {
        var plain = new ParquetSchema(new DataField(field.Name, typeof(T), field.IsNullable)).DataFields[0];
        return ValuesAsync<T>(plain, value => write(long.CreateTruncating(value)));
    }

    private Task<Func<int, string>> TypedAsync<T>()
        where T : struct => ValuesAsync<T>(field, value => TypedCells.Text(value));

    private async Task<Func<int, string>> ValuesAsync<T>(DataField readAs, Func<T, string> write)
        where T : struct
    {
        var values = new T[group.RowCount];
        if (!readAs.IsNullable)
        {
            await group.ReadRawAsync<T>(readAs, values, definitionLevels: null, repetitionLevels: null);
            return row => write(values[row]);
        }

        // The values stand end to end, and a row's definition level says whether it has one.
        int[] places = new int[group.RowCount];
        await group.ReadRawAsync<T>(readAs, values, definitionLevels: places, repetitionLevels: null);
        int next = 0;
        for (int row = 0; row < places.Length; row++)
        {
            places[row] = places[row] > 0 ? next++ : -1;
        }

        return row => places[row] < 0 ? "" : write(values[places[row]]);
    }
}
