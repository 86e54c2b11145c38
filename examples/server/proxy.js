const target = process.env['API_URL'];
if (!target) throw new Error('API_URL is not set. Run `npm start`, which also starts the API.');

export default { '/api/**': { target } };
